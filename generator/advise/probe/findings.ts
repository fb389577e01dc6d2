// The probe leaves what it finds on disk as it goes: a signal may end it at any time, and what it
// kept in the heap would turn up in the next census.
import fs from "node:fs";
import path from "node:path";
import type { Census } from "../census/census.js";
import type { SnapshotIndex } from "../census/snapshot.js";

export interface Findings {
  /** The largest live heap seen, which may be larger than the one counted. */
  peakBytes: number;
  census: Census;
  /** Whether the heap was seen to rest at the size in the census. */
  rested: boolean;
  snapshot: SnapshotIndex;
  /** Why the probe gave up. */
  failure: string;
}

type Name = keyof Findings;

export function saveFinding<N extends Name>(folder: string, name: N, value: Findings[N]): void {
  const temporary = path.join(folder, `${process.pid}.tmp`);
  fs.writeFileSync(temporary, JSON.stringify(value));
  fs.renameSync(temporary, path.join(folder, `${name}.json`));
}

export function loadFinding<N extends Name>(folder: string, name: N): Findings[N] | undefined {
  const file = path.join(folder, `${name}.json`);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
}
