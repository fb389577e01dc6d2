import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { program } from "commander";
import { buildSync } from "esbuild";
import { loadConfig } from "../generator/config/load.js";
import { renderModules } from "../generator/render/modules.js";
import { CONTAINERS } from "./classes.js";
import { ENGINES } from "./engines.js";
import { measureGenerator } from "./generator-speed.js";
import { readTranslations } from "./normalizer/corpus.js";
import { type Runs, summaryLine } from "./report/figures.js";
import { publish } from "./report/publish.js";
import type { Result } from "./row.js";
import { GROUPS, NEED_TEXTS, selectRows } from "./suite.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CACHE = path.join(ROOT, "bench", ".cache");

/** One script with the rows and every class, which any engine can load. */
function buildBundle(): string {
  // Without Prettier, which takes most of the generator's time and changes nothing that runs.
  const config = JSON.stringify({ outDir: "classes", containers: CONTAINERS });
  for (const file of renderModules(loadConfig(config, CACHE, "bench/classes.ts"))) {
    fs.mkdirSync(path.dirname(file.path), { recursive: true });
    fs.writeFileSync(file.path, file.text);
  }
  const contents = `
    import * as classes from "./classes/index.ts";
    import { runGroup } from "../suite.ts";
    globalThis.runBenchmark = (probes, texts, group, filter) =>
      runGroup({ ...probes, classes, texts }, group, filter);`;
  const outfile = path.join(CACHE, "bundle.cjs");
  buildSync({ stdin: { contents, resolveDir: CACHE }, outfile, bundle: true, target: "es2022" });
  return outfile;
}

program
  .name("npm run bench --")
  .description("With no filter and all engines, this also rewrites the figures in the docs.")
  .argument("[filter]", "a regular expression for `group: row`", "")
  .option("--engines <names>", "separated by commas", Object.keys(ENGINES).join())
  .parse();
const [filter] = program.processedArgs as [string];
const engines = program.opts<{ engines: string }>().engines.split(",");
const groups = Object.keys(GROUPS).filter((group) => selectRows(group, filter).length > 0);
const withGenerator = new RegExp(filter, "i").test("generator: ");
if (groups.length === 0 && !withGenerator) program.error(`no row matches ${filter}`);
for (const name of engines) {
  if (!Object.hasOwn(ENGINES, name))
    program.error(`unknown engine ${name}: use ${Object.keys(ENGINES).join(", ")}`);
}

const bundle = buildBundle();
const translations = readTranslations();
const runs: Runs = {};
for (const name of engines) {
  const engine = await ENGINES[name]!(CACHE);
  console.log(`\n${engine.version}. A ratio is the rival's cost over ours: above 1, we win.`);
  const results: Result[] = (runs[engine.version] = []);
  const record = (measured: Result[]): void => {
    for (const result of measured) console.log(summaryLine(result));
    results.push(...measured);
  };
  for (const group of groups) {
    record(
      await engine.run({
        bundle,
        group,
        filter,
        texts: NEED_TEXTS.includes(group) ? translations : [],
      }),
    );
  }
  if (withGenerator && engine.version === `Node ${process.versions.node}`)
    record(measureGenerator(ROOT));
  fs.writeFileSync(path.join(CACHE, "results.json"), JSON.stringify(runs));
}
if (filter === "" && Object.keys(ENGINES).every((name) => engines.includes(name)))
  await publish(runs, ROOT);
