import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { CLASS_SETS, type ClassSet } from "./classes.js";
import { CACHE, ROOT } from "./paths.js";

/** A hash of everything that decides what a config renders to. */
function fingerprint(config: string): string {
  const hash = createHash("sha1").update(config);
  for (const folder of ["generator", "templates"]) {
    const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" });
    for (const name of names.filter((one) => /^(?!dist).*\.(ts|hbs)$/.test(one)).sort())
      hash.update(name).update(fs.readFileSync(path.join(ROOT, folder, name)));
  }
  return hash.digest("hex");
}

/** Writes a set's classes into `folder`, unless those there are up to date. */
async function render(set: ClassSet, folder: string): Promise<void> {
  const config = JSON.stringify({ outDir: "classes", containers: CLASS_SETS[set] });
  const [stamp, wanted] = [path.join(folder, "fingerprint"), fingerprint(config)];
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === wanted) return;

  // Loading the generator takes longer than a few rows do.
  const { loadConfig } = await import("../generator/config/load.js");
  const { renderModules } = await import("../generator/render/modules.js");
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  // Without Prettier, which takes most of the generator's time and changes nothing that runs.
  for (const file of renderModules(loadConfig(config, folder, "bench/classes.ts"))) {
    fs.mkdirSync(path.dirname(file.path), { recursive: true });
    fs.writeFileSync(file.path, file.text);
  }
  fs.writeFileSync(stamp, wanted);
}

function parse5Source(): string {
  const stdin = { contents: 'export * from "parse5";', resolveDir: ROOT };
  return buildSync({ stdin, bundle: true, globalName: "parse5", write: false }).outputFiles[0]!
    .text;
}

/** One script with the rows and a set of classes, which any engine can load. */
export async function buildBundle(set: ClassSet): Promise<string> {
  await render(set, path.join(CACHE, set));
  const contents = `
    import * as classes from "./${set}/classes/index.ts";
    import { runGroup } from "../suite.ts";
    import { runSide } from "../scale/trial.ts";
    globalThis.runSide = (probes, texts, side, nodes) => runSide({ ...probes, classes, texts }, side, nodes);
    const parse5Source = ${JSON.stringify(set === "parse5" ? parse5Source() : "")};
    globalThis.runBenchmark = (probes, texts, engine, group, filter) =>
      runGroup({ ...probes, engine, classes, texts, parse5Source }, group, filter);`;
  const outfile = path.join(CACHE, `${set}.cjs`);
  buildSync({ stdin: { contents, resolveDir: CACHE }, outfile, bundle: true, target: "es2022" });
  return outfile;
}
