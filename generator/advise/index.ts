import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { liveBytes } from "./census/engine.js";
import { withProgress } from "./census/progress.js";
import type { Found } from "./census/sites.js";
import { MAX_SNAPSHOT_BYTES, writeSnapshot } from "./census/snapshot.js";
import { withCensus } from "./census/take.js";
import { buildReport } from "./report/build.js";
import type { Report } from "./report/report.js";
import { readWeights, type Weights } from "./report/weights.js";

export type {
  ClassEntry,
  EmbeddedEntry,
  LeanEntry,
  Option,
  Report,
  Site,
} from "./report/report.js";
export { formatReport } from "./report/text.js";

function weigh(found: Found[]): Weights {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-advise-"));
  try {
    return readWeights(writeSnapshot(found, folder, "heap"));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Counts the Arrays, Sets and Maps that are alive in this thread, and says which to replace. */
export function advise(): Report {
  const heapBytes = liveBytes();
  return withCensus(heapBytes, ({ census, found }) => {
    if (heapBytes > MAX_SNAPSHOT_BYTES) return buildReport(census, new Map());
    const weights = withProgress("weighing", heapBytes, () => weigh(found));
    return buildReport(census, weights);
  });
}
