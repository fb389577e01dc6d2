import path from "node:path";
import { pathToFileURL } from "node:url";
import { succeed } from "../helpers/command.js";
import { bundle, ROOT, scratch, writeFiles } from "../helpers/project.js";

/** Node's flags for weighing: nothing but the program's own data comes or goes. */
export const STEADY = ["--expose-gc", "--single-threaded", "--no-flush-bytecode"];

/** Code that defines `live()`: the bytes of live data. Code space comes and goes by whole pages. */
export const LIVE = `
  import { getHeapSpaceStatistics } from "node:v8";
  function live() {
    gc();
    gc();
    const spaces = getHeapSpaceStatistics().filter((space) => !space.space_name.includes("code"));
    return spaces.reduce((sum, space) => sum + space.space_used_size, 0);
  }`;

let library;

/** Runs an ES module that has `advise` and `formatReport` in scope, and parses what it prints. */
export function runWithAdvise(code, cwd = scratch()) {
  library ??= pathToFileURL(
    bundle(path.join(ROOT, "generator/tune/advise/index.ts"), { platform: "node" }),
  );
  writeFiles(cwd, { "main.mjs": `import { advise, formatReport } from "${library}";\n${code}` });
  return JSON.parse(succeed(process.execPath, [...STEADY, "main.mjs"], cwd));
}

/** The report for the heap that `code` leaves. */
export function reportOn(code) {
  return runWithAdvise(`${code}\nconsole.log(JSON.stringify(advise()));`);
}

export function siteOf(report, owner, field) {
  const site = report.sites.find((site) => site.owner === owner && site.field === field);
  if (!site) throw new Error(`the report has no site ${owner}.${field}`);
  return site;
}

export function optionOf(site, use) {
  return site.options.find((option) => option.use === use);
}

/** How far `actual` is from `expected`, as a share of `expected`. */
export function error(actual, expected) {
  return Math.abs(actual - expected) / expected;
}
