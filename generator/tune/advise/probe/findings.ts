// What passes between the command and the probe. A signal may end the probe at any time, so it
// adds each finding at once to PID.log, as a line of JSON that overrides the lines before it.
import type { Census } from "../census/census.js";
import type { SnapshotIndex } from "../census/snapshot.js";

export interface ProbeFiles {
  /** Where the findings go. */
  folder: string;
  /** The script that Node preloads, the module that it starts, and the worker's script. */
  preload: string;
  start: string;
  worker: string;
}

/** A place where the program ran code that no census could see. */
export type Missed = "process" | "worker" | "context" | "timeout";

export interface Findings {
  /** The largest live heap seen, which may be larger than the one counted. */
  peakBytes?: number;
  census?: Census;
  /** Whether the heap was seen to rest at the size in the census. */
  rested?: boolean;
  snapshot?: SnapshotIndex;
  missed?: Missed[];
  /** Why the probe gave up. */
  failure?: string;
  /** Why it took no more snapshots. */
  snapshotFailure?: string;
  /** Whether it saw the program exit. */
  ended?: boolean;
}
