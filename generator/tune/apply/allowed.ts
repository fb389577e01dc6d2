// `--allow FILE:LINE`.
import fs from "node:fs";
import path from "node:path";
import { ConfigError } from "../../config/problems.js";

export interface Place {
  /** Absolute. */
  file: string;
  line: number;
}

/** @throws ConfigError if it is no place in a file. */
export function readPlace(root: string, given: string): Place {
  const [, name, line] = /^(.+?):([1-9]\d*)(?::\d+)?$/.exec(given) ?? [];
  const file = path.resolve(root, name ?? "");
  if (name && fs.existsSync(file)) return { file: fs.realpathSync(file), line: Number(line) };
  const message = name ? "no such file." : "expected a file and a line, such as src/a.ts:12.";
  throw new ConfigError(`--allow ${given}`, [{ message }]);
}

/**
 * Those of `doubted` that a place names. An earlier run may have added an import above them, so
 * where the line has none now, it is taken for the report's.
 */
export function namedBy<T extends { now: Place; reported?: Place }>(
  place: Place,
  doubted: T[],
): T[] {
  const isThere = (one: Place | undefined): boolean =>
    one?.file === place.file && one.line === place.line;
  const present = doubted.filter(({ now }) => isThere(now));
  return present.length > 0 ? present : doubted.filter(({ reported }) => isThere(reported));
}
