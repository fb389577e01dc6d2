import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as prettier from "prettier";
import { chart } from "./chart.js";
import type { Runs } from "./figures.js";
import { meansTable, operationTables } from "./method-tables.js";
import { costTable, programTable } from "./program-table.js";
import { scaleRatios, scaleTable } from "./scale-tables.js";
import { headlineTable, parse5Table, rowsTable } from "./tables.js";

const NOTICE = "<!-- Written by `npm run bench` from bench/report/benchmarks.md. Do not edit. -->";

/** What `<!-- bench NAME -->` stands for. Any other name is a group's. */
const BLOCKS: Record<string, (runs: Runs) => string> = {
  machine(runs) {
    const hardware = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${os.type()} ${os.arch()}`;
    return `Engines: ${Object.keys(runs).join(", ")}. Hardware: ${hardware}.`;
  },
  headline: headlineTable,
  summary: (runs) => rowsTable(runs, (row) => row.summary),
  scale: (runs) => scaleTable(runs, 1e6),
  scaleTenfold: (runs) => scaleTable(runs, 1e7),
  scaleRatios: (runs) => scaleRatios(runs, 1e6),
  means: meansTable,
  operations: operationTables,
  parse5Sides: parse5Table,
};

/** These are measured in minutes and change with profile and apply, so they are published on their own. */
const PROGRAM_BLOCKS: typeof BLOCKS = {
  programs: programTable,
  profileCost: costTable,
  programMachine: BLOCKS.machine!,
};

function block(runs: Runs, name: string): string {
  return BLOCKS[name]?.(runs) ?? rowsTable(runs, (row) => row.group === name && row.name);
}

async function write(file: string, text: string): Promise<void> {
  const options = { ...(await prettier.resolveConfig(file)), filepath: file };
  fs.writeFileSync(file, await prettier.format(text, options));
}

/** Fills in the blocks of some pages for which `textOf` has a text. */
async function fill(
  root: string,
  pages: string[],
  textOf: (name: string) => string | undefined,
): Promise<void> {
  for (const file of pages.map((name) => path.join(root, name))) {
    const text = fs
      .readFileSync(file, "utf8")
      .replace(/(<!-- bench (\w+) -->)([^]*?)(<!-- end -->)/g, (_, start, name, old, end) =>
        [start, textOf(name) ?? old.trim(), end].join("\n\n"),
      );
    await write(file, text);
  }
}

/** Writes the page of all figures and the chart, and fills in the blocks of the other pages. */
export async function publish(runs: Runs, root: string): Promise<void> {
  const page = fs
    .readFileSync(new URL("benchmarks.md", import.meta.url), "utf8")
    .replace(/<!-- bench (\w+) -->/g, (_, name) => block(runs, name));
  await write(path.join(root, "docs", "benchmarks.md"), `${NOTICE}\n\n${page}`);
  fs.writeFileSync(path.join(root, "docs", "ratios.svg"), chart(runs));

  await fill(root, ["README.md", "docs/performance.md"], (name) =>
    name in PROGRAM_BLOCKS ? undefined : block(runs, name),
  );
}

export async function publishPrograms(runs: Runs, root: string): Promise<void> {
  await fill(root, ["README.md", "docs/programs.md"], (name) => PROGRAM_BLOCKS[name]?.(runs));
}
