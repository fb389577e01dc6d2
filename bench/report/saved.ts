import fs from "node:fs";
import path from "node:path";
import { ENGINES } from "../engines.js";
import { CACHE } from "../paths.js";
import type { Result } from "../row.js";
import { GROUPS } from "../suite.js";
import type { Runs } from "./figures.js";

const FILE = path.join(CACHE, "results.json");

/** By the engine's name on the command line. */
type Saved = Record<string, { version: string; results: Result[] }>;

function read(): Saved {
  return fs.existsSync(FILE) ? JSON.parse(fs.readFileSync(FILE, "utf8")) : {};
}

function keyOf({ group, name }: Pick<Result, "group" | "name">): string {
  return `${group}: ${name}`;
}

export function forgetResults(): void {
  fs.rmSync(FILE, { force: true });
}

/** Puts `measured` in place of the same rows among an engine's saved results. */
export function mergeResults(engine: string, version: string, measured: Result[]): void {
  const saved = read();
  const all = [...(saved[engine]?.results ?? []), ...measured];
  saved[engine] = { version, results: [...new Map(all.map((one) => [keyOf(one), one])).values()] };
  fs.writeFileSync(FILE, JSON.stringify(saved));
}

/** The saved results in the suite's order, without rows that the suite no longer has. */
export function savedRuns(): Runs {
  const saved = read();
  const keys = Object.entries(GROUPS).flatMap(([group, { rows }]) =>
    rows.map(({ name }) => keyOf({ group, name })),
  );
  const runs = Object.keys(ENGINES).flatMap((engine) => saved[engine] ?? []);
  return Object.fromEntries(
    runs.map(({ version, results }) => {
      const byKey = new Map(results.map((one) => [keyOf(one), one]));
      const ofGenerator = results.filter(({ group }) => !(group in GROUPS));
      return [version, [...keys.flatMap((key) => byKey.get(key) ?? []), ...ofGenerator]];
    }),
  );
}
