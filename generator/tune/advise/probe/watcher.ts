// When to take a census. The largest heap may be gone a moment later, so one is taken at each step
// of the heap's growth, and again wherever it comes to rest.
import { liveBytes, usedBytes } from "../../probe/engine.js";
import { now } from "../../probe/host.js";
import { MAX_SNAPSHOT_BYTES } from "../census/snapshot.js";
import { Looks } from "../../probe/looks.js";
import type { Recorder } from "./recorder.js";

/** A `tick` may fall anywhere. Output often follows finished work, and `exit` is the last chance. */
export type Moment = "tick" | "output" | "exit";

/** Less growth than this is the engine's own doing. */
const NOISE_BYTES = 200_000;
/** A heap at rest that differs by less than this share is the one that was counted. */
const SAME_HEAP = 0.05;
/** How long after its start a program is expected to build something. */
const ALERT_MS = 1000;
const MIN_REST_MS = 20;
/** Censuses at rest may take this much longer than the program's own work. */
const ALLOWANCE_MS = 2000;
/** Once that is spent, a heap at rest has to have grown by this factor. */
const THRIFTY_GROWTH = 1.25;

/** While the heap grows, snapshots are few and small: the next census would soon outdate them. */
const GROWING = { maxBytes: 16e6, factor: 10 };
/** Unless a large site has never been weighed: its arrays would get no advice. */
const UNSEEN = { maxBytes: MAX_SNAPSHOT_BYTES, factor: 5000 };
const RESTING = { maxBytes: MAX_SNAPSHOT_BYTES, factor: 1.5 };

/** Steps widen from a seventh to a tripling, which keeps the time for all of them linear. */
function nextStep(bytes: number): number {
  return bytes + Math.max(1.5e6, bytes * Math.min(Math.max(bytes / 60e6, 1 / 7), 2));
}

function noise(bytes: number): number {
  return Math.max(NOISE_BYTES, bytes / 200);
}

export class Watcher {
  private readonly recorder: Recorder;
  private readonly looks = new Looks((error) => this.recorder.fail(error));
  /** The last collection: what it left, whether that was more than before, its cost and its end. */
  private last = { moment: "tick", live: 0, grew: true, ms: 0, end: 0 };
  private restingMs = 0;
  /** Whether the last census fell in the midst of growth, and so may lack the last few lists. */
  private isMidway = false;

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  /** Whether the heap was growing when last seen, so that the next look should come soon. */
  get isAlert(): boolean {
    return !this.looks.haveFailed && (this.last.grew || now() < ALERT_MS + this.looks.ms);
  }

  look(moment: Moment): void {
    this.looks.run((start) => {
      if (this.isDue(moment, start - this.last.end)) this.examine(moment, start);
    });
  }

  private get restMs(): number {
    return Math.max(MIN_REST_MS, (this.last.grew ? 2 : 8) * this.last.ms);
  }

  /** Whether the live heap could call for a census. Finding out takes a collection. */
  private isDue(moment: Moment, waitedMs: number): boolean {
    const { countedBytes } = this.recorder;
    const used = usedBytes();
    if (!this.isWanted(used)) return false;
    if (moment === "exit" || waitedMs >= this.restMs) return true;
    // A program that only makes garbage must not spend its time being collected.
    const wasInVain = !this.last.grew && (moment === "tick" || this.last.moment === moment);
    if (wasInVain && waitedMs < 3 * this.last.ms) return false;
    return used >= nextStep(countedBytes) || (moment === "output" && this.mayRest(used));
  }

  /** Whether a heap of this size, at rest, would add to what is on record. */
  private isWanted(bytes: number): boolean {
    const { countedBytes } = this.recorder;
    if (bytes > countedBytes + noise(countedBytes)) return true;
    // What was being built held some more while it grew.
    if (this.isMidway) return bytes > (1 - SAME_HEAP) * countedBytes;
    const canWeigh = bytes > countedBytes - noise(countedBytes) && bytes <= RESTING.maxBytes;
    return canWeigh && this.recorder.unweighedGrowth > RESTING.factor;
  }

  private mayRest(bytes: number): boolean {
    const { countedBytes, unweighedGrowth } = this.recorder;
    if (bytes >= THRIFTY_GROWTH * countedBytes) return true;
    // On a slow machine the allowance is soon spent, and the snapshot would stay out of date.
    if (bytes <= RESTING.maxBytes && unweighedGrowth > RESTING.factor) return true;
    return this.restingMs < ALLOWANCE_MS + now() - this.looks.ms;
  }

  private examine(moment: Moment, start: number): void {
    const live = liveBytes();
    const collected = now();
    const grew = live > this.last.live + noise(live);
    const rests = moment !== "tick" || (!grew && start - this.last.end >= this.restMs);
    this.recorder.sawHeap(live);

    if (this.isWanted(live) && (moment === "exit" || (rests && this.mayRest(live)))) {
      this.record(live, RESTING);
      this.restingMs += now() - collected;
    } else if (live >= nextStep(this.recorder.countedBytes)) {
      this.record(live, live <= GROWING.maxBytes ? GROWING : UNSEEN);
    }
    if (rests && Math.abs(live - this.recorder.countedBytes) <= SAME_HEAP * live)
      this.recorder.sawRest();
    this.last = { moment, live, grew, ms: collected - start, end: now() };
  }

  private record(live: number, snapshots: typeof RESTING): void {
    this.isMidway = snapshots !== RESTING;
    this.recorder.record(live, live <= snapshots.maxBytes ? snapshots.factor : Infinity);
  }
}
