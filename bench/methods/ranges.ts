// The table is copied with `fresh`, so it may use nothing outside itself.
import type { RangeSetU32x2 } from "../../generated/index.js";
import type { Family, Operations } from "./family.js";

// Each item starts a range of three. The rival is a sorted array of bounds: lo, hi, lo, hi and so on.
// prettier-ignore
const operations = (): Operations<RangeSetU32x2, number[]> => {
  const SPAN = 2 ** 27;
  const few = new Set([7, 2 ** 28]);
  const firstReaching = (bounds: number[], value: number): number => {
    let low = 0;
    for (let high = bounds.length >> 1; low < high;) {
      const middle = (low + high) >> 1;
      if (bounds[2 * middle + 1]! < value) low = middle + 1;
      else high = middle;
    }
    return 2 * low;
  };
  const overlaps = (b: number[], lo: number, hi: number): boolean => {
    const at = firstReaching(b, lo);
    return at < b.length && b[at]! <= hi;
  };
  const sumOfAll = (b: number[]): number => {
    let sum = 0;
    for (let at = 0; at < b.length; at += 2) for (let n = b[at]!; n <= b[at + 1]!; n++) sum ^= n;
    return sum;
  };
  return {
    "has": { ours: (s, x) => s.has(x), plain: (b, x) => overlaps(b, x, x) },
    "overlaps": { ours: (s, x) => s.overlaps(x + 1, x + 99), plain: (b, x) => overlaps(b, x + 1, x + 99) },
    "keys": { ours: (s) => { let sum = 0; for (const n of s.keys()) sum ^= n; return sum; }, plain: sumOfAll },
    "values": { ours: (s) => { let sum = 0; for (const n of s.values()) sum ^= n; return sum; }, plain: sumOfAll },
    "ranges(lo, hi)": {
      ours: (s, x) => { let sum = 0; for (const [lo, hi] of s.ranges(x, x + SPAN)) sum ^= lo + hi; return sum; },
      plain: (b, x) => {
        let sum = 0;
        for (let at = firstReaching(b, x); at < b.length && b[at]! <= x + SPAN; at += 2)
          sum ^= Math.max(b[at]!, x) + Math.min(b[at + 1]!, x + SPAN);
        return sum;
      },
    },
    "rangesReversed": {
      ours: (s) => { let sum = 0; for (const [lo, hi] of s.rangesReversed()) sum = (sum >> 1) ^ (lo + hi); return sum; },
      plain: (b) => { let sum = 0; for (let at = b.length - 2; at >= 0; at -= 2) sum = (sum >> 1) ^ (b[at]! + b[at + 1]!); return sum; },
    },
    "gaps": {
      ours: (s, x) => { let sum = 0; for (const [lo, hi] of s.gaps(x, x + SPAN)) sum ^= lo + hi; return sum; },
      plain: (b, x) => {
        let sum = 0;
        let lo = x;
        for (let at = firstReaching(b, x); at < b.length && b[at]! <= x + SPAN; at += 2) {
          if (b[at]! > lo) sum ^= lo + b[at]! - 1;
          lo = b[at + 1]! + 1;
        }
        return lo <= x + SPAN ? sum ^ (lo + x + SPAN) : sum;
      },
    },
    "isDisjointFrom a Set": {
      ours: (s) => s.isDisjointFrom(few),
      plain: (b) => { for (const n of few) if (overlaps(b, n, n)) return false; return true; },
    },
  };
};

export const rangeMethods: Family = {
  title: "range sets",
  rival: "sorted bounds",
  Native: Array,
  tables: [operations],
  make: (Class: typeof RangeSetU32x2, starts) => Class.fromRanges(starts.map((lo) => [lo, lo + 2])),
  makePlain: (starts) => {
    const bounds = [];
    for (const lo of starts) bounds.push(lo, lo + 2);
    return bounds;
  },
  cases: [
    { className: "RangeSetU32x4", kind: "number", name: "holding 1 to 4", sizes: [1, 4] },
    { className: "RangeSetU32x4", kind: "number", name: "holding 5 to 32", sizes: [5, 32] },
  ],
  others: { RangeSetU32x2: "number", RangeSetU32x1: "number" },
};
