// Workloads for vectors. Each is copied with `fresh`, so it may use nothing outside itself.
import { FixedStack } from "mnemonist";
import { COUNT, randomBetween } from "../data.js";
import { GenericVec } from "../generic-vec.js";
import { fresh, type Pass, race, stepping } from "../measure.js";
import type { Costs, Vec, VecClass } from "../row.js";

export type Values = ArrayLike<number>;

type Step = (i: number, kept: unknown[]) => number;

function building(
  create: () => { push(value: number): number },
  sizes: Uint32Array,
  values: Values,
): Step {
  return (i, kept) => {
    const list = create();
    let length = 0;
    for (let j = 0, size = sizes[i]!; j < size; j++) length = list.push(values[i + j]!);
    kept[i & 1023] = list;
    return length;
  };
}

/** The same with the size known up front. */
function buildingExact(
  create: (size: number) => number[],
  sizes: Uint32Array,
  values: Values,
): Step {
  return (i, kept) => {
    const size = sizes[i]!;
    const list = create(size);
    for (let j = 0; j < size; j++) list[j] = values[i + j]!;
    kept[i & 1023] = list;
    return list.length;
  };
}

/** No array until the first item, and then a literal. */
function buildingLazily(sizes: Uint32Array, values: Values): Step {
  return (i, kept) => {
    let list: number[] | null = null;
    for (let j = 0, size = sizes[i]!; j < size; j++) {
      if (list === null) list = [values[i + j]!];
      else list.push(values[i + j]!);
    }
    kept[i & 1023] = list;
    return list === null ? 0 : list.length;
  };
}

export function creator<T>(Class: new () => T): () => T {
  return fresh((Bound: new () => T) => () => new Bound())(Class);
}

export function buildPass(Class: unknown, sizes: Uint32Array, values: Values): Pass {
  return stepping(fresh(building)(creator(Class as VecClass), sizes, values), sizes.length);
}

export function raceBuilding(Class: unknown, sizes: Uint32Array, values: Values): Costs {
  const most = sizes.reduce((a, b) => Math.max(a, b));
  const stack = fresh(
    (Stack: typeof FixedStack, size: number) => () => new Stack<number>(Array, size),
  );
  const typed = fresh((Typed: new (size: number) => never) => (size: number) => new Typed(size));
  const pass = (step: Step): Pass => stepping(step, sizes.length);
  return race(sizes.length, buildPass(Class, sizes, values), {
    Array: pass(
      fresh(building)(
        fresh((): number[] => []),
        sizes,
        values,
      ),
    ),
    "new Array()": buildPass(Array, sizes, values),
    "exact array": pass(
      fresh(buildingExact)(
        fresh((size: number) => new Array<number>(size)),
        sizes,
        values,
      ),
    ),
    "lazy array": pass(fresh(buildingLazily)(sizes, values)),
    FixedStack: pass(fresh(building)(stack(FixedStack, most), sizes, values)),
    "generic class": buildPass(GenericVec, sizes, values),
    ...(ArrayBuffer.isView(values) && {
      "typed array": pass(fresh(buildingExact)(typed(values.constructor as never), sizes, values)),
    }),
  });
}

/** 1,024 lists, which fit in the cache, so that reads are not timing the memory. */
export function pool<T extends { push(value: number): unknown }>(
  create: () => T,
  sizes: Uint32Array,
  values: Values,
): T[] {
  return Array.from(sizes.subarray(0, 1024), (size, i) => {
    const list = create();
    for (let j = 0; j < size; j++) list.push(values[i + j]!);
    return list;
  });
}

/** Makes the second half retrace the first, so that a pass of edits ends where it began. */
function mirrored(steps: Uint32Array, flip: number): Uint32Array {
  return steps.map((value, i) => (i < COUNT / 2 ? value : steps[(COUNT - 1 - i) ^ flip]!));
}

/** Random positions, for pools whose lists all have one size. */
function picksFor(sizes: Uint32Array): Uint32Array {
  return mirrored(randomBetween(0, Math.max(sizes[0]! - 1, 0), 4), 1);
}

/** Makes a pass that calls `visit` on lists of the pool in a random order. */
export function visiting<T>(
  lists: T[],
  visit: (list: T, step: number) => number,
  visits = COUNT,
): Pass {
  const loop =
    (all: T[], order: Uint32Array, each: typeof visit): Pass =>
    () => {
      let sum = 0;
      for (let step = 0; step < order.length; step++)
        sum = (sum + each(all[order[step]!]!, step)) | 0;
      return sum;
    };
  const order = mirrored(randomBetween(0, lists.length - 1, 3), 0).subarray(0, visits);
  return fresh(loop)(lists, order, visit);
}

/** Turns an item into a number to add up. */
export type Weight = (value: number) => number;

export function weightOf(values: Values): Weight {
  if (typeof values[0] === "number") return fresh((value: number) => value | 0);
  return fresh((value: number) => (value as unknown as { id: number }).id);
}

/** One kind of read, as written for a generated class and, if that differs, for an array. */
export interface Read {
  ours(weight: Weight, picks: Uint32Array, values: Values): (list: Vec, step: number) => number;
  array?(
    weight: Weight,
    picks: Uint32Array,
    values: Values,
  ): (list: number[], step: number) => number;
  /** Whether the generic class, which has only `length` and `get`, can take part. */
  generic?: boolean;
}

function indexingArray(weight: Weight): (list: number[]) => number {
  return (list) => {
    let sum = 0;
    for (let i = 0; i < list.length; i++) sum ^= weight(list[i]!);
    return sum;
  };
}

export const READS = {
  indexed: {
    generic: true,
    ours: (weight) => (list) => {
      let sum = 0;
      for (let i = 0; i < list.length; i++) sum ^= weight(list.get(i)!);
      return sum;
    },
    array: indexingArray,
  },
  hoisted: {
    ours: (weight) => (list) => {
      let sum = 0;
      for (let i = 0, end = list.length; i < end; i++) sum ^= weight(list.get(i)!);
      return sum;
    },
    array: indexingArray,
  },
  unchecked: {
    ours: (weight) => (list) => {
      let sum = 0;
      for (let i = 0; i < list.length; i++) sum ^= weight(list.getUnchecked(i));
      return sum;
    },
    array: indexingArray,
  },
  forOf: {
    ours: (weight) => (list) => {
      let sum = 0;
      for (const value of list) sum ^= weight(value);
      return sum;
    },
  },
  forEach: {
    ours: (weight) => (list) => {
      let sum = 0;
      list.forEach((value) => void (sum ^= weight(value)));
      return sum;
    },
  },
  includes: {
    ours: (_, picks, values) => (list, step) =>
      +list.includes(values[(step & 1023) + picks[step]!]!),
  },
  random: {
    generic: true,
    ours: (weight, picks) => (list, step) => weight(list.get(picks[step]!)!),
    array: (weight, picks) => (list, step) => weight(list[picks[step]!]!),
  },
  edit: {
    ours: (weight, picks) => (list, step) => {
      const value = list.remove(picks[step]!);
      list.insert(picks[step ^ 1]!, value);
      return weight(value);
    },
    array: (weight, picks) => (list, step) => {
      const value = list.splice(picks[step]!, 1)[0]!;
      list.splice(picks[step ^ 1]!, 0, value);
      return weight(value);
    },
  },
  swap: {
    ours: (weight) => (list) => {
      const value = list.remove(1);
      list.insert(2, value);
      return weight(value);
    },
    array: (weight) => (list) => {
      const value = list.splice(1, 1)[0]!;
      list.splice(2, 0, value);
      return weight(value);
    },
  },
} satisfies Record<string, Read>;

export function readPass(
  Class: unknown,
  read: Read,
  sizes: Uint32Array,
  values: Values,
  visits = COUNT,
): Pass {
  const picks = picksFor(sizes);
  const visit = fresh(read.ours)(weightOf(values), picks, values);
  return visiting(pool(creator(Class as VecClass), sizes, values), visit, visits);
}

export function raceReading(Class: unknown, read: Read, sizes: Uint32Array, values: Values): Costs {
  const picks = picksFor(sizes);
  const onArrays = (arrays: number[][]): Pass =>
    visiting(
      arrays,
      fresh((read.array ?? read.ours) as NonNullable<Read["array"]>)(
        weightOf(values),
        picks,
        values,
      ),
    );
  const arrays = (): number[][] =>
    fresh(pool)(
      fresh((): number[] => []),
      sizes,
      values,
    );
  return race(COUNT, readPass(Class, read, sizes, values), {
    Array: onArrays(arrays()),
    "exact array": onArrays(arrays().map((array) => array.slice())),
    ...(read.generic && { "generic class": readPass(GenericVec, read, sizes, values) }),
  });
}
