import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { liveBytes } from "../probe/engine.js";
import { PROTOTYPES } from "../probe/host.js";
import { withProgress } from "./census/progress.js";
import { MAX_SNAPSHOT_BYTES, writeSnapshot } from "./census/snapshot.js";
import { type Taken, withCensus } from "./census/take.js";
import { buildReport } from "./report/build.js";
import { noSnapshot, notCounted } from "./report/caveats.js";
import type { Report } from "./report/report.js";
import { readWeighing, type Weighing } from "./report/weights.js";

export type {
  ClassEntry,
  EmbeddedEntry,
  HeapParts,
  LeanEntry,
  Option,
  Report,
  Site,
} from "./report/report.js";
export { formatReport } from "./report/text.js";

const { mkdtempSync, rmSync } = fs;

function weigh(taken: Taken): Weighing {
  const folder = mkdtempSync(path.join(os.tmpdir(), "smallgen-advise-"));
  try {
    return readWeighing(writeSnapshot(taken, path.join(folder, "heap.heapsnapshot")));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Counts the Arrays, Sets and Maps that are alive in this thread, and says which to replace.
 * @throws Error if a census would run the program out of memory.
 */
export function advise(): Report {
  const heapBytes = liveBytes();
  return withCensus(heapBytes, (taken) => {
    // Jest runs its tests, and this module with them, in a context of their own.
    const caveats = Object.prototype === PROTOTYPES.Object ? [] : [notCounted("context")];
    let weighing: Weighing | undefined;
    try {
      if (heapBytes <= MAX_SNAPSHOT_BYTES) {
        weighing = withProgress("weighing", heapBytes, () => weigh(taken));
      }
    } catch (error) {
      caveats.push(noSnapshot((error as Error).message));
    }
    return buildReport(taken.census, weighing, caveats);
  });
}
