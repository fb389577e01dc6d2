import { countOf, total } from "../../sizing/native.js";
import type { Census } from "../census/census.js";
import { unlinkSync, writeSync } from "../../probe/files.js";
import { withProgress } from "../census/progress.js";
import { groupId, type SnapshotIndex, writeSnapshot } from "../census/snapshot.js";
import { type Taken, withCensus } from "../census/take.js";
import { isStackOverflow, messageOf } from "../../probe/errors.js";
import type { Findings, Missed } from "./findings.js";

/** A site with fewer lists is no reason for a snapshot, and nor is a heap of about Node's own size. */
const MANY_LISTS = 500;
const SMALL_HEAP_BYTES = 8e6;

const { pid } = process;

/** The most that the heap or any site has grown, as a factor, since a snapshot. */
export function growthSince(snapshot: SnapshotIndex | undefined, census: Census): number {
  const growth = (count: number, earlier: number): number =>
    count >= MANY_LISTS ? count / Math.max(earlier, 1) : 0;
  const groups = new Map(snapshot?.groups.map(({ id, count }) => [id, count]));
  const ofSites = census.sites.map((site) => {
    const earlier = snapshot?.counts[site.id] ?? 0;
    // Lists that were still empty showed nothing of how they grow.
    const empty = groups.get(groupId(site.id, 0)) ?? 0;
    const filled = total(site, (length) => Math.min(length, 1));
    return Math.max(growth(countOf(site), earlier), growth(filled, earlier - empty));
  });
  const ofHeap = census.heapBytes / Math.max(snapshot?.heapBytes ?? 0, SMALL_HEAP_BYTES);
  return ofSites.reduce((most, one) => Math.max(most, one), ofHeap);
}

/** Takes censuses and snapshots, and logs them. */
export class Recorder {
  /** The size of the heap in the latest census, and how far that has outgrown the snapshot. */
  countedBytes = 0;
  unweighedGrowth = 0;
  private readonly folder: string;
  private readonly log: number;
  private readonly places: Missed[] = [];
  private unsaved: Findings = {};
  private peakBytes = 0;
  private rested = false;
  private snapshot: SnapshotIndex | undefined;
  private snapshots = 0;
  private canWeigh = true;

  constructor(folder: string, log: number) {
    this.folder = folder;
    this.log = log;
  }

  sawHeap(liveBytes: number): void {
    if (liveBytes <= 1.05 * this.peakBytes) return;
    this.peakBytes = liveBytes;
    this.save({ peakBytes: liveBytes });
  }

  sawRest(): void {
    if (!this.rested) this.save({ rested: true });
    this.rested = true;
  }

  sawEnd(): void {
    this.save({ ended: true });
  }

  missed(place: Missed): void {
    if (this.places.includes(place)) return;
    this.places.push(place);
    this.save({ missed: this.places });
  }

  fail(error: unknown): void {
    this.save({ failure: messageOf(error) });
  }

  /** Takes a census, and a snapshot too if it has grown by `snapshotFactor` since the last. */
  record(liveBytes: number, snapshotFactor: number): void {
    withCensus(liveBytes, (taken) => {
      this.save({ census: taken.census, rested: false });
      this.rested = false;
      this.countedBytes = liveBytes;
      this.unweighedGrowth = this.canWeigh ? growthSince(this.snapshot, taken.census) : 0;
      if (this.unweighedGrowth > snapshotFactor) this.weigh(taken);
    });
  }

  private weigh(taken: Taken): void {
    const earlier = this.snapshot;
    const file = `${this.folder}/${pid}-${this.snapshots++}.heapsnapshot`;
    this.unweighedGrowth = 1;
    try {
      this.snapshot = withProgress("weighing", this.countedBytes, () => writeSnapshot(taken, file));
      this.save({ snapshot: this.snapshot });
      if (earlier) unlinkSync(earlier.file);
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      this.canWeigh = false;
      this.save({ snapshotFailure: messageOf(error) });
    }
  }

  /** What cannot be written now goes with the next finding. The program must go on either way. */
  private save(findings: Findings): void {
    try {
      writeSync(this.log, `\n${JSON.stringify(Object.assign(this.unsaved, findings))}`);
      this.unsaved = {};
    } catch {
      // If no later write succeeds, the command finds no `ended` and says so.
    }
  }
}
