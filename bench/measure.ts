import { COUNT } from "./data.js";
import type { Costs, Host } from "./row.js";

/** Does a fixed amount of work, and gives a checksum of its results. */
export type Pass = () => number;

let copies = 0;

/**
 * Runs the body of a function as new source. Engines keep type feedback for each piece of source, so
 * without a copy one row's classes would slow down the next row's.
 */
export function evaluate(body: string): unknown {
  return new Function(`"use strict"; ${body} // ${copies++}`)();
}

/** A copy of a function that refers to nothing outside itself. */
export function fresh<F extends (...args: never[]) => unknown>(fn: F): F {
  return evaluate(`return ${String(fn)}`) as F;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/** Milliseconds for one call, over at least `duration` milliseconds. */
function sample(pass: Pass, duration: number): number {
  const start = performance.now();
  let calls = 0;
  do {
    pass();
    calls++;
  } while (performance.now() - start < duration);
  return (performance.now() - start) / calls;
}

/** Runs for `duration` milliseconds, or up to three times that if compiling left time for few calls. */
function warmUp(pass: Pass, duration: number): void {
  const start = performance.now();
  for (let calls = 0; performance.now() - start < (calls < 40 ? 3 * duration : duration); calls++)
    pass();
}

/** Times are in milliseconds. */
export interface Schedule {
  /** For each side, before the rounds. */
  warmUp: number;
  /** For each side in each round. */
  sample: number;
  /** The least number of rounds, and the least time that they take together. */
  rounds: number;
  total?: number;
  /** Runs before each sample, and is not timed. */
  prepare?: () => void;
}

/** Times all sides in turn, round after round, and gives median nanoseconds per operation. */
export function timeInTurn(
  operations: number,
  ours: Pass,
  rivals: Record<string, Pass>,
  schedule: Schedule,
): Costs {
  const sides = [ours, ...Object.values(rivals)];
  for (const pass of sides) warmUp(pass, schedule.warmUp);
  const samples: number[][] = [];
  const end = performance.now() + (schedule.total ?? 0);
  const timed = (pass: Pass): number => {
    schedule.prepare?.();
    return sample(pass, schedule.sample);
  };
  while (samples.length < schedule.rounds || performance.now() < end)
    samples.push(sides.map(timed));
  const cost = median(samples.map((round) => round[0]!)) * (1e6 / operations);
  // From the ratios within each round, so that a slow spell of the machine hits both sides alike.
  const paired = (side: number): number =>
    cost * median(samples.map((round) => round[side]! / round[0]!));
  return {
    ours: cost,
    rivals: Object.fromEntries(Object.keys(rivals).map((name, i) => [name, paired(i + 1)])),
  };
}

/** Times sides that must give the same checksum, both before and after they are optimized. */
export function race(
  operations: number,
  ours: Pass,
  rivals: Record<string, Pass>,
  schedule: Partial<Schedule> = {},
): Costs {
  const agree = (): void => {
    const sums = [ours, ...Object.values(rivals)].map((pass) => pass());
    if (new Set(sums).size > 1) throw new Error(`the sides' results differ: ${sums.join(", ")}`);
  };
  agree();
  const costs = timeInTurn(operations, ours, rivals, {
    warmUp: 40,
    rounds: 13,
    sample: 4,
    ...schedule,
  });
  agree();
  return costs;
}

export function settledBytes(host: Pick<Host, "collect" | "usedBytes">, collections = 3): number {
  for (let i = 0; i < collections; i++) host.collect();
  return host.usedBytes();
}

type Make = (index: number) => unknown;

function bytesEach(host: Host, make: Make): number {
  const live = new Array<unknown>(100_000).fill(null);
  // The first instances are larger, until the engine has learned their final shape.
  for (let i = 0; i < 20_000; i++) make(i);
  for (let i = 0; i < live.length; i++) live[i] = make(i);
  // What dropping them frees. Growth while making them would count other garbage that dies late.
  // They go a third at a time, so that the median leaves out whatever else the engine frees.
  const third = Math.floor(live.length / 3);
  const used = [0, 1, 2, 3].map((thirds) => {
    live.fill(null, 0, thirds * third);
    return settledBytes(host, thirds === 0 ? 3 : 2);
  });
  return median([0, 1, 2].map((i) => used[i]! - used[i + 1]!)) / third;
}

/** The bytes that each of many live instances keeps allocated. */
export function weigh(host: Host, ours: Make, rivals: Record<string, Make>): Costs {
  const weights = Object.entries(rivals).map(([name, make]) => [name, bytesEach(host, make)]);
  return { ours: bytesEach(host, ours), rivals: Object.fromEntries(weights) };
}

/**
 * Makes a pass that calls `step` once for each input position. A step keeps what it builds in
 * `kept[i & 1023]`, so that the optimizer cannot remove it and the collector finds some alive.
 */
export function stepping(step: (i: number, kept: unknown[]) => number, count = COUNT): Pass {
  const loop =
    (each: typeof step, end: number): Pass =>
    () => {
      const kept = new Array<unknown>(1024).fill(null);
      let sum = 0;
      for (let i = 0; i < end; i++) sum = (sum + each(i, kept)) | 0;
      return sum;
    };
  return fresh(loop)(step, count);
}

/** Enough that they outlive several collections of the young generation. */
const MANY = 4 * COUNT;

/** Makes a pass that keeps `MANY` results of `make` alive, as a loaded graph or a parsed tree does. */
export function keepingAll<T>(make: (i: number) => T, check: (made: T) => number): Pass {
  const loop =
    (each: typeof make, read: typeof check, end: number): Pass =>
    () => {
      const all = new Array<T>(end);
      for (let i = 0; i < end; i++) all[i] = each(i & 0xffff);
      let sum = 0;
      for (let i = 0; i < end; i += 1021) sum += read(all[i]!);
      return sum;
    };
  return fresh(loop)(make, check, MANY);
}

/** Times passes of `keepingAll`. Each side runs alone for long enough to pay for its own garbage. */
export function raceKeeping(host: Host, ours: Pass, rivals: Record<string, Pass>): Costs {
  return race(MANY, ours, rivals, { rounds: 5, sample: 400, prepare: () => host.collect() });
}
