import fs from "node:fs";
import { getHeapStatistics } from "node:v8";
import type { Census } from "../census/census.js";
import { countOf } from "../../sizing/native.js";
import { withProgress } from "../census/progress.js";
import { writeSnapshot } from "../census/snapshot.js";
import { type Taken, withCensus } from "../census/take.js";
import { loadFinding, saveFinding } from "./findings.js";

/** A site with fewer lists is no reason for a snapshot. */
const MANY_LISTS = 500;

/** The most that any site has grown, as a factor, since the snapshot in `folder`. */
function growthSinceSnapshot({ sites }: Census, folder: string): number {
  const weighed = loadFinding(folder, "snapshot")?.counts ?? {};
  const large = sites.filter((site) => countOf(site) >= MANY_LISTS);
  return Math.max(0, ...large.map((site) => countOf(site) / (weighed[site.id] ?? 1)));
}

/** Takes censuses and snapshots, and keeps the latest of each on disk. */
export class Recorder {
  /** The size of the heap in the latest census, and how far that has outgrown the snapshot. */
  countedBytes = 0;
  unweighedGrowth = 0;
  private readonly folder: string;
  private peakBytes = 0;
  private snapshots = 0;

  constructor(folder: string) {
    this.folder = folder;
  }

  sawHeap(liveBytes: number): void {
    if (liveBytes <= 1.05 * this.peakBytes) return;
    this.peakBytes = liveBytes;
    saveFinding(this.folder, "peakBytes", liveBytes);
  }

  sawRest(): void {
    saveFinding(this.folder, "rested", true);
  }

  /** Takes a census, and a snapshot too if a site has grown by `snapshotFactor` since the last. */
  record(liveBytes: number, snapshotFactor: number): void {
    if (3 * liveBytes > getHeapStatistics().heap_size_limit) {
      throw new Error("a census may triple the heap, so raise --max-old-space-size");
    }
    withCensus(liveBytes, (taken) => this.keep(taken, snapshotFactor));
  }

  private keep({ census, found }: Taken, snapshotFactor: number): void {
    const { folder } = this;
    const liveBytes = census.heapBytes;
    saveFinding(folder, "census", census);
    saveFinding(folder, "rested", false);
    this.countedBytes = liveBytes;
    this.unweighedGrowth = growthSinceSnapshot(census, folder);
    if (this.unweighedGrowth <= snapshotFactor) return;

    const earlier = loadFinding(folder, "snapshot");
    const name = `${process.pid}-${this.snapshots++}`;
    const index = withProgress("weighing", liveBytes, () => writeSnapshot(found, folder, name));
    saveFinding(folder, "snapshot", index);
    this.unweighedGrowth = 1;
    if (earlier) fs.rmSync(earlier.file, { force: true });
  }

  fail(error: unknown): void {
    try {
      saveFinding(this.folder, "failure", error instanceof Error ? error.message : String(error));
    } catch {
      // There is no one to tell, and the program must go on.
    }
  }
}
