import type { TinyString16 } from "../../generated/index.js";
import { type Pass, race, stepping } from "../measure.js";
import { type Classes, REFERENCE, type Row, type VecClass } from "../row.js";
import { manyRanges, type RangeClass } from "./ranges.js";

type Work = (classes: Classes, size: number) => Pass;

function rowName(name: string, size: number): string {
  return name.replace("#", (size * 10).toLocaleString("en"));
}

/** Work that should be linear: once at ten times `size`, against ten times at `size`. */
function linear(name: string, size: number, work: Work, extra: Partial<Row> = {}): Row {
  return {
    name: rowName(name, size),
    unit: "ns",
    ...extra,
    measure({ classes }) {
      const small = stepping(work(classes, size), 10);
      return race(
        size * 10,
        work(classes, size * 10),
        { "a tenth of the size": small },
        { rounds: 3 },
      );
    },
  };
}

const CALLS = 64;

const disjoint: Row = {
  name: "`isDisjointFrom` between 160,000 ranges and one, for each call",
  unit: "ns",
  measure({ classes }) {
    const Class = classes.RangeSetU32x2 as RangeClass;
    const pass = (count: number): Pass => {
      const large = Class.fromRanges(Array.from({ length: count }, (_, i) => [i * 4, i * 4 + 1]));
      // In the last gap, which a walk from the start reaches last.
      const tiny = Class.from([count * 4 - 5]);
      return stepping(
        (i) => +(i & 1 ? large.isDisjointFrom(tiny) : tiny.isDisjointFrom(large)),
        CALLS,
      );
    };
    return race(CALLS, pass(160_000), { "a tenth of the size": pass(16_000) }, { rounds: 5 });
  },
};

const removeWhileIterating: Work = (classes, count) => {
  const full = (classes.RangeSetU32x2 as RangeClass).fromRanges(manyRanges(count, 1));
  return () => {
    const set = full.clone();
    for (const [lo, hi] of set.ranges()) set.removeRange(lo, hi);
    if (!set.isEmpty) throw new Error(`${set.rangeCount} ranges were left`);
    return count;
  };
};

/** Every position matches all of the needle but its last byte. */
const searchInVain: Work = (classes, size) => {
  const text = (classes.TinyString16 as typeof TinyString16).from("a".repeat(size));
  const needle = `${"a".repeat(size / 2)}b`;
  return () => (text.indexOf(needle) === -1 ? size : 0);
};

const copyOut: Work = (classes, length) => {
  const vec = (classes.SmallVecU32x4 as VecClass).filled(7, length);
  return () => vec.toArray().length;
};

export const growth: Row[] = [
  disjoint,
  linear("removing # ranges while iterating, for each range", 5000, removeWhileIterating),
  linear("`indexOf` at its worst in # bytes, for each byte", 4000, searchInVain),
  linear("`toArray` of # items, which is past 2^25, for each item", 3_500_000, copyOut, {
    runsOn: (engine) => engine === REFERENCE,
  }),
];
