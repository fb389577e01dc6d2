import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as prettier from "prettier";
import { chart } from "./chart.js";
import type { Runs } from "./figures.js";
import { headlineTable, tableOf } from "./tables.js";

/** Rewrites what stands between each `<!-- bench NAME -->` and the next `<!-- end -->`. */
async function fillIn(file: string, section: (name: string) => string): Promise<void> {
  const text = fs
    .readFileSync(file, "utf8")
    .replace(
      /(<!-- bench (\w+) -->)[^]*?(<!-- end -->)/g,
      (_, start, name, end) => `${start}\n\n${section(name)}\n\n${end}`,
    );
  fs.writeFileSync(
    file,
    await prettier.format(text, { ...(await prettier.resolveConfig(file)), filepath: file }),
  );
}

/** Writes the figures of a full run into the docs and the README. */
export async function publish(runs: Runs, root: string): Promise<void> {
  const hardware = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${os.type()} ${os.arch()}`;
  const section = (name: string): string => {
    if (name === "machine")
      return `Engines: ${Object.keys(runs).join(", ")}. Hardware: ${hardware}.`;
    return name === "headline" ? headlineTable(runs) : tableOf(runs, name);
  };
  fs.writeFileSync(path.join(root, "docs", "ratios.svg"), chart(runs));
  for (const file of ["README.md", "docs/performance.md"])
    await fillIn(path.join(root, file), section);
}
