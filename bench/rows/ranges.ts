import DRange from "drange";
import * as mir from "multi-integer-range";
import type { RangeSetU32x2 } from "../../generated/index.js";
import { randomBetween, randomWords } from "../data.js";
import { fresh, type Pass, race, stepping } from "../measure.js";
import type { Row } from "../row.js";

export type RangeClass = typeof RangeSetU32x2;
type Range = [number, number];

export const SMALL_SETS = 16384;

/** Builds a set of `sizes[i]` random ranges, some above 2^31, and looks up one value. */
export function smallSetPass(Class: RangeClass, sizes: Uint32Array): Pass {
  const step =
    (Bound: RangeClass, counts: Uint32Array, starts: Uint32Array) =>
    (i: number, kept: unknown[]): number => {
      const set = (kept[i & 1023] = new Bound());
      for (let j = 0; j < counts[i]!; j++) set.insertRange(starts[i + j]!, starts[i + j]! + 100);
      return +set.has(starts[i + 2]! + 50);
    };
  return stepping(fresh(step)(Class, sizes, startsOfRanges()), SMALL_SETS);
}

function startsOfRanges(): Uint32Array {
  return randomWords().map((word) => Math.min(word, 2 ** 32 - 200));
}

const small: Row = {
  name: "`RangeSetU32x4`: build up to four ranges and look up",
  chart: "RangeSet: build, look up",
  summary: "RangeSet: build four ranges, look up",
  unit: "ns",
  measure({ classes }) {
    const [sizes, starts] = [randomBetween(1, 4), startsOfRanges()];
    return race(SMALL_SETS, smallSetPass(classes.RangeSetU32x4 as RangeClass, sizes), {
      "multi-integer-range": stepping((i, kept) => {
        let set: mir.MIR = [];
        for (let j = 0; j < sizes[i]!; j++)
          set = mir.append(set, [[starts[i + j]!, starts[i + j]! + 100]]);
        kept[i & 1023] = set;
        return +mir.has(set, [[starts[i + 2]! + 50, starts[i + 2]! + 50]]);
      }, SMALL_SETS),
      drange: stepping((i, kept) => {
        const set = (kept[i & 1023] = new DRange());
        for (let j = 0; j < sizes[i]!; j++) set.add(starts[i + j]!, starts[i + j]! + 100);
        return +drangeHas(set, starts[i + 2]! + 50);
      }, SMALL_SETS),
    });
  },
};

/** drange has no look-up, so this searches its own sorted list, which is the most that a user could do. */
function drangeHas(set: DRange, value: number): boolean {
  const { ranges } = set as unknown as { ranges: DRange.SubRange[] };
  let low = 0;
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ranges[middle]!.high < value) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low]!.low <= value;
}

/** drange adds in linear time, so a large one is built from its own parts. */
function drangeOf(ranges: Range[]): DRange {
  const parts = ranges.map(
    ([lo, hi]) => (new DRange(lo, hi) as unknown as { ranges: unknown[] }).ranges[0],
  );
  return Object.assign(new DRange(), { ranges: parts, length: mir.length(ranges) });
}

export function manyRanges(count: number, seed: number): Range[] {
  return Array.from(randomWords(count, seed), (word, i) => [
    i * 40_000 + (word % 20_000),
    i * 40_000 + (word % 20_000) + 9000,
  ]);
}

function large(count: number): Row[] {
  const name = `${count.toLocaleString("en")} ranges`;
  const shared = { unit: "ns" as const };
  return [
    {
      ...shared,
      name: `${name}: look up`,
      measure({ classes }) {
        const ranges = manyRanges(count, 1);
        const [set, drange] = [
          (classes.RangeSetU32x2 as RangeClass).fromRanges(ranges),
          drangeOf(ranges),
        ];
        const values = randomWords(16384, 5).map((word) => word % (count * 40_000));
        return race(
          values.length,
          stepping((i) => +set.has(values[i]!), values.length),
          {
            "multi-integer-range": stepping(
              (i) => +mir.has(ranges, [[values[i]!, values[i]!]]),
              values.length,
            ),
            drange: stepping((i) => +drangeHas(drange, values[i]!), values.length),
          },
          { rounds: 5 },
        );
      },
    },
    {
      ...shared,
      name: `${name}: union, for each range`,
      measure({ classes }) {
        const Class = classes.RangeSetU32x2 as RangeClass;
        const [a, b] = [manyRanges(count, 1), manyRanges(count, 2)];
        const sets = [Class.fromRanges(a), Class.fromRanges(b)] as const;
        const drange = drangeOf(b);
        return race(
          count,
          () => sets[0].union(sets[1]).size,
          {
            "multi-integer-range": () => mir.length(mir.append(a, b)),
            // Quadratic: at the larger size one union would take minutes.
            ...(count <= 10_000 && { drange: () => drangeOf(a).add(drange).length }),
          },
          { rounds: 3 },
        );
      },
    },
  ];
}

export const ranges: Row[] = [small, ...large(10_000), ...large(100_000)];
