import { liveBytes, usedBytes } from "../../probe/engine.js";
import type { Log, Progress } from "./log.js";
import type { Samples, Site } from "./samples.js";
import { growthOf, tally } from "./tally.js";

/** A sample, and its place in a WeakMap. */
const SAMPLE_BYTES = 110;

/** What a look at the samples showed. */
export interface Glance {
  hasGrown: boolean;
  /** Whether much of what the last census saw has been collected. */
  hasFallen: boolean;
}

/** Takes censuses, and logs them and what happens in between. */
export class Recorder {
  /** At the last census: the live heap, with the probe's part, and how many of the watched were alive. */
  liveBytes = usedBytes();
  count = 0;
  /** The heap with its garbage, when last noted. */
  usedBytes = 0;
  private readonly samples: Samples;
  private readonly log: Log;
  private readonly ownBytes: () => number;
  private readonly listed = new Set<Site>();
  private censuses = 0;
  private mostUsedBytes = 0;
  private sampleBytes = 0;

  /** `ownBytes` gives what the probe takes besides its samples. */
  constructor(samples: Samples, log: Log, ownBytes: () => number) {
    this.samples = samples;
    this.log = log;
    this.ownBytes = ownBytes;
    log({ census: { heapBytes: this.theirs(this.liveBytes), sites: [], ...this.progress(0) } });
  }

  noteHeap(): void {
    this.usedBytes = usedBytes();
    this.mostUsedBytes = Math.max(this.mostUsedBytes, this.usedBytes);
  }

  /** It costs next to nothing, and tells how far a program got that is then killed. */
  logProgress(ms: number): void {
    this.log({ progress: this.progress(ms) });
  }

  /** Looks at the samples with no collection, and so sees the last lengths of the dead ones too. */
  glance(): Glance {
    if (this.count === 0) return { hasGrown: false, hasFallen: false };
    const entries = this.samples.entries();
    const grown = growthOf(entries);
    if (grown.length > 0) this.log({ grown });
    const left = entries.reduce((sum, { value }) => sum + (value.born > 0 ? value.weight : 0), 0);
    // The compiler may hold on to this frame's values for a while.
    entries.length = 0;
    return { hasGrown: grown.length > 0, hasFallen: left < this.count / 2 };
  }

  /** `ms` is how long the program has run. */
  census(ms: number): void {
    const progress = this.progress(ms);
    this.liveBytes = liveBytes();
    const entries = this.samples.entries();
    const sites = tally(this.samples.sites.values(), entries, ++this.censuses);
    this.sampleBytes = SAMPLE_BYTES * entries.length;
    entries.length = 0;
    this.log({ census: { heapBytes: this.theirs(this.liveBytes), sites, ...progress } });

    const listed = sites.map(({ id }) => this.samples.sites.get(id)!);
    for (const site of listed) this.listed.add(site);
    this.count = listed.reduce((sum, { live }) => sum + live, 0);
    this.samples.expected = this.mostUsedBytes = 0;
  }

  private theirs(bytes: number): number {
    return Math.max(1, bytes - this.ownBytes() - this.sampleBytes);
  }

  private progress(ms: number): Progress {
    const made = Array.from(this.listed, ({ id, madeSince }) => [id, madeSince]);
    return {
      usedBytes: this.theirs(this.mostUsedBytes),
      made: Object.fromEntries(made.filter(([, amount]) => amount)),
      ms,
    };
  }
}
