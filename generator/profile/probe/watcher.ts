// When to take a census. Each needs a full collection, so they come as often as a budget of time allows.
import { isStackOverflow, messageOf } from "../../probe/errors.js";
import { now } from "../../probe/host.js";
import type { Log } from "./log.js";
import type { Recorder } from "./recorder.js";
import type { Samples } from "./samples.js";

/** The program is making things, has paused to wait or to print, or is at its end. */
export type Moment = "growth" | "pause" | "exit";

/** Looking may take this long, and this share of the program's own time. */
const BUDGET = { ms: 400, share: 0.15 };
/** The least growth that calls for a census, and the growth that does with no budget left. */
const STEP = { growth: 0.1, pause: 0.02, forced: 2 };
/** Less than this is no growth. */
const NOISE = { count: 2000, bytes: 1e6 };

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
    return now() - this.end >= this.patience * this.ms;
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
  private readonly log: Log;
  private readonly censuses = new Pace(0);
  private readonly glances = new Pace(20);
  private readonly startMs = now();
  private state: "ready" | "busy" | "failed" = "ready";
  private ownMs = 0;
  private highestBytes = 0;
  private loggedExpected = 0;

  constructor(samples: Samples, recorder: Recorder, log: Log) {
    this.samples = samples;
    this.recorder = recorder;
    this.log = log;
  }

  look(moment: Moment): void {
    if (this.state !== "ready") return;
    const start = now();
    this.state = "busy";
    try {
      if (this.isDue(moment)) this.takeCensus();
      else this.keepUp(moment);
      this.state = "ready";
    } catch (error) {
      // Set first, since with no stack left the next line throws too.
      this.state = "ready";
      if (!isStackOverflow(error)) this.giveUp(error);
    }
    this.ownMs += now() - start;
  }

  private giveUp(error: unknown): void {
    this.state = "failed";
    this.log({ failure: messageOf(error) });
  }

  private isDue(moment: Moment): boolean {
    const { count, liveBytes } = this.recorder;
    const { expected } = this.samples;
    const used = this.recorder.usedBytes();
    const hasGrown = (step: number, noise: number): boolean =>
      expected > step * count + noise * NOISE.count || used > (1 + step) * liveBytes + NOISE.bytes;
    if (moment === "exit") return hasGrown(STEP.pause, 0);

    const spareMs = BUDGET.ms + BUDGET.share * (now() - this.startMs - this.ownMs) - this.ownMs;
    const { ms, isReady } = this.censuses;
    // Sites that have proved to keep what they make need not wait.
    if (!isReady && expected < count + NOISE.count) return false;
    if (spareMs < ms) return used > (1 + STEP.forced) * this.highestBytes;
    if (moment === "pause") return hasGrown(STEP.pause, 0.1);
    return hasGrown(Math.max((3 * ms) / spareMs, STEP.growth), 1);
  }

  private takeCensus(): void {
    const { recorder } = this;
    const { count, liveBytes } = recorder;
    this.censuses.run(() => {
      recorder.census();
      const factor = 1 + STEP.pause;
      return recorder.count > factor * count || recorder.liveBytes > factor * liveBytes;
    });
    this.highestBytes = Math.max(this.highestBytes, recorder.liveBytes);
    this.loggedExpected = 0;
  }

  /** Between censuses, logs what the program has made and how long its lists have become. */
  private keepUp(moment: Moment): void {
    const { recorder, samples } = this;
    let hasFallen = false;
    if (moment === "exit" || this.glances.isReady) {
      this.glances.run(() => {
        const glance = recorder.glance();
        hasFallen = glance.hasFallen;
        return glance.hasGrown;
      });
    }
    if (hasFallen) return this.takeCensus();
    if (samples.expected - this.loggedExpected <= STEP.pause * (recorder.count + samples.expected))
      return;
    this.loggedExpected = samples.expected;
    recorder.logProgress();
  }
}
