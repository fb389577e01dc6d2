import { program } from "commander";
import { buildBundle } from "./bundle.js";
import type { ClassSet } from "./classes.js";
import { ENGINES } from "./engines.js";
import { measureGenerator } from "./generator-speed.js";
import { readTranslations } from "./normalizer/corpus.js";
import { readPages } from "./parse5/corpus.js";
import { CACHE, ROOT } from "./paths.js";
import { measurePrograms } from "./programs/index.js";
import { summaryLine } from "./report/figures.js";
import { caseLine, summarizeCases } from "./report/means.js";
import { forgetResults, mergeResults, savedRuns } from "./report/saved.js";
import { type Outcome, REFERENCE, type Result } from "./row.js";
import { measureScale } from "./scale/rounds.js";
import { GROUPS, selectRows } from "./suite.js";

const CORPORA = { translations: readTranslations, pages: readPages };

/** Groups that measure the generator, and so run in this process. */
const LOCAL_GROUPS: Record<string, () => Promise<Result[]>> = {
  generator: async () => measureGenerator(ROOT),
  size: async () => (await import("./class-size.js")).measureSize(),
};

program
  .name("npm run bench --")
  .description(
    "With no filter and all engines, this saves the results and rewrites the docs. `programs` rewrites its own tables.",
  )
  .argument("[filter]", "a regular expression for `group: row`", "")
  .option("--engines <names>", "separated by commas", Object.keys(ENGINES).join())
  .option("--merge", "put the rows that are measured into the saved results")
  .option("--publish", "rewrite the docs from the saved results, and measure nothing")
  .parse();
const [filter] = program.processedArgs as [string];
const options = program.opts<{ engines: string; merge?: true; publish?: true }>();
const engines = options.engines.split(",");
const whole = filter === "" && Object.keys(ENGINES).every((name) => engines.includes(name));
const groups = Object.keys(GROUPS).filter((group) => selectRows(group, filter).length > 0);
const matches = (row: string): boolean => new RegExp(filter, "i").test(row);
const isWanted = (group: string): boolean => matches(`${group}: `);
const wantsScale = isWanted("scale") || /\bscale\b/.test(filter);
const local = Object.keys(LOCAL_GROUPS).filter(isWanted);
if (groups.length + local.length === 0 && !isWanted("programs") && !wantsScale)
  program.error(`no row matches ${filter}`);
if (options.publish && (!whole || options.merge))
  program.error("--publish measures nothing, so it takes no filter and no other option");
for (const name of engines) {
  if (!Object.hasOwn(ENGINES, name))
    program.error(`unknown engine ${name}: use ${Object.keys(ENGINES).join(", ")}`);
}

const bundles: Partial<Record<ClassSet, string>> = {};

async function measureOn(name: string): Promise<void> {
  const engine = await ENGINES[name]!(CACHE);
  console.log(`\n${engine.version}. A ratio is the rival's cost over ours: above 1, we win.`);
  const record = async (group: string, run: () => Promise<Outcome>): Promise<void> => {
    const start = performance.now();
    const { results, failures } = await run().catch((error): Outcome => ({
      results: [],
      failures: [`${group}: ${error}`],
    }));
    for (const result of results) console.log(summaryLine(result));
    for (const summary of summarizeCases(results)) console.log(caseLine(summary));
    for (const failure of failures) console.error(`FAILED ${failure}`);
    console.log(`(${group} took ${Math.round((performance.now() - start) / 1000)} s)`);
    if (failures.length > 0) process.exitCode = 1;
    if (whole || options.merge) mergeResults(name, engine.version, results);
  };
  for (const group of groups) {
    const { classes, corpus, engines: only, compileInline = false } = GROUPS[group]!;
    if (only && !only.includes(name)) continue;
    await record(group, async () => {
      const bundle = (bundles[classes] ??= await buildBundle(classes));
      const texts = corpus ? CORPORA[corpus]() : [];
      const args = [name, group, filter];
      return engine.run<Outcome>({ bundle, entry: "runBenchmark", texts, args, compileInline });
    });
  }
  if (wantsScale) {
    await record("scale", async () => {
      const bundle = (bundles.scale ??= await buildBundle("scale"));
      return { results: await measureScale(name, engine, bundle, matches), failures: [] };
    });
  }
  const { node } = engine;
  if (node && name === REFERENCE && isWanted("programs"))
    await record("programs", async () => {
      const results = measurePrograms(node);
      const { publishPrograms } = await import("./report/publish.js");
      await publishPrograms({ [engine.version]: results }, ROOT);
      return { results, failures: [] };
    });
  for (const group of engine.version === `Node ${process.versions.node}` ? local : [])
    await record(group, async () => ({ results: await LOCAL_GROUPS[group]!(), failures: [] }));
}

if (!options.publish) {
  if (whole && !options.merge) forgetResults();
  for (const name of engines) await measureOn(name);
}
if (whole && !process.exitCode) {
  const runs = savedRuns();
  if (Object.keys(runs).length === 0) program.error("there are no saved results to publish");
  // Only here, since Prettier is slow to load.
  const { publish } = await import("./report/publish.js");
  await publish(runs, ROOT);
}
