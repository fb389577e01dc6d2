// When to take a census. Each needs a full collection, so they come as often as a budget of time allows.
import { messageOf } from "../../probe/errors.js";
import { now } from "../../probe/host.js";
import { Looks } from "../../probe/looks.js";
import type { Log } from "./log.js";
import type { Recorder } from "./recorder.js";
import type { Samples } from "./samples.js";

/** The program is making things, has paused to wait or to print, or is at its end. */
export type Moment = "growth" | "pause" | "exit";

/** Looking may take this long, and this share of the program's own time. A pause may take as long again. */
const BUDGET = { ms: 350, share: 0.12 };
/** With no budget left, only a new high by one of these factors is counted. */
const FORCED = { count: 2, heap: 3 };

interface Step {
  /** The share by which the watched collections are likely to have grown, and the least number. */
  share: number;
  count: number;
  /** Or else the growth of the heap, which counts its garbage too. */
  heapShare: number;
  bytes: number;
}

/** What calls for a census. */
const STEPS: Record<Moment, Step> = {
  growth: { share: 0.1, count: 2000, heapShare: 0.5, bytes: 32e6 },
  pause: { share: 0.02, count: 200, heapShare: 0.1, bytes: 2e6 },
  exit: { share: 0.01, count: 0, heapShare: 0.02, bytes: 0 },
};

/** Progress is logged whenever the run has become this many times as long. */
const PROGRESS_STEP = 1.1;

/** In a larger heap it takes more to matter: a step's least number is for this size. */
const SMALL_HEAP_BYTES = 6e6;

/** Spaces out work that keeps showing nothing new. */
class Pace {
  ms = 0;
  private end = 0;
  private patience: number;
  private readonly least: number;

  /** The wait is at least `least` times as long as the work. */
  constructor(least: number) {
    this.patience = this.least = least;
  }

  get isReady(): boolean {
    return this.hasWaited(this.patience);
  }

  hasWaited(times: number): boolean {
    return now() - this.end >= times * this.ms;
  }

  /** `work` gives whether it showed something new. */
  run(work: () => boolean): void {
    const start = now();
    this.patience = work() ? this.least : Math.min(2 * this.patience + 2, 256);
    this.end = now();
    this.ms = this.end - start;
  }
}

export class Watcher {
  private readonly samples: Samples;
  private readonly recorder: Recorder;
  private readonly looks: Looks;
  private readonly censuses = new Pace(0);
  private readonly glances = new Pace(20);
  private readonly startMs = now();
  private highest = { count: 0, bytes: 0 };
  /** What was expected, and how long the program had run, when its progress was last logged. */
  private logged = { expected: 0, ms: 0 };

  constructor(samples: Samples, recorder: Recorder, log: Log) {
    this.samples = samples;
    this.recorder = recorder;
    this.looks = new Looks((error) => log({ failure: messageOf(error) }));
  }

  look(moment: Moment): void {
    this.looks.run(() => {
      this.recorder.noteHeap();
      const isDue = this.isDue(moment);
      const hasFallen = this.isGlanceDue(moment, isDue) && this.glance();
      if (isDue || hasFallen) this.takeCensus();
      else this.keepUp(moment);
    });
  }

  private get theirMs(): number {
    return now() - this.startMs - this.looks.ms;
  }

  private get spareMs(): number {
    return BUDGET.ms + BUDGET.share * this.theirMs - this.looks.ms;
  }

  private leastCount({ count }: Step): number {
    return count * Math.max(this.recorder.liveBytes / SMALL_HEAP_BYTES, 1);
  }

  private hasGrown(step: Step, leastShare = 0): boolean {
    const { share, heapShare, bytes } = step;
    const { recorder, samples } = this;
    const least = this.leastCount(step);
    if (samples.expected > Math.max(Math.max(share, leastShare) * recorder.count, least))
      return true;
    return recorder.usedBytes > (1 + Math.max(heapShare, leastShare)) * recorder.liveBytes + bytes;
  }

  private isDue(moment: Moment): boolean {
    if (moment === "exit") return this.hasGrown(STEPS.exit);
    const { recorder, samples, highest } = this;
    const isDoubled = recorder.count + samples.expected > FORCED.count * highest.count;
    if (isDoubled && samples.expected > this.leastCount(STEPS.growth)) return true;
    const { ms, isReady } = this.censuses;
    if (!isReady) return false;
    const spareMs = this.spareMs + (moment === "pause" ? BUDGET.ms : 0);
    if (spareMs < ms) return recorder.usedBytes > FORCED.heap * highest.bytes;
    // The steps widen as the budget runs out.
    return this.hasGrown(STEPS[moment], moment === "pause" ? 0 : Math.min((4 * ms) / spareMs, 1));
  }

  private takeCensus(): void {
    const { recorder } = this;
    const { count } = recorder;
    this.censuses.run(() => {
      recorder.census(this.theirMs);
      return recorder.count > (1 + STEPS.pause.share) * count;
    });
    this.highest.count = Math.max(this.highest.count, recorder.count);
    this.highest.bytes = Math.max(this.highest.bytes, recorder.liveBytes);
    this.logged = { expected: 0, ms: this.theirMs };
  }

  /** Before a collection it is the last chance to see the lengths of what has died. */
  private isGlanceDue(moment: Moment, isBeforeCensus: boolean): boolean {
    if (moment === "exit") return true;
    if (isBeforeCensus) return this.glances.hasWaited(5);
    return this.glances.isReady && (moment === "pause" || this.spareMs > -BUDGET.ms);
  }

  /** Gives whether much has been collected since the last census. */
  private glance(): boolean {
    let hasFallen = false;
    this.glances.run(() => {
      const glance = this.recorder.glance();
      hasFallen = glance.hasFallen;
      return glance.hasGrown;
    });
    return hasFallen;
  }

  /** What only makes garbage calls for no census, and still counts in what a site costs. */
  private keepUp(moment: Moment): void {
    const { recorder, logged, theirMs } = this;
    const { expected } = this.samples;
    const hasGrown = expected - logged.expected > STEPS.pause.share * (recorder.count + expected);
    if (!hasGrown && moment !== "exit" && theirMs < PROGRESS_STEP * logged.ms) return;
    this.logged = { expected, ms: theirMs };
    recorder.logProgress(theirMs);
  }
}
