// The table is copied with `fresh`, so it may use nothing outside itself.
import type { RangeSetU32x2 } from "../../generated/index.js";
import type { Family, Kit, Operations } from "./family.js";

// Each item starts a range of three. The rival is a sorted array of bounds: lo, hi, lo, hi and so on.
// prettier-ignore
const operations = ({ C }: Kit<typeof RangeSetU32x2>): Operations<RangeSetU32x2, number[]> => {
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
  const append = (b: number[], lo: number, hi: number): void => {
    if (b.length === 0 || lo > b[b.length - 1]! + 1) b.push(lo, hi);
    else if (hi > b[b.length - 1]!) b[b.length - 1] = hi;
  };
  const union = (a: number[], b: number[]): number[] => {
    const all: number[] = [];
    for (let i = 0, j = 0; i < a.length || j < b.length;) {
      if (j === b.length || (i < a.length && a[i]! <= b[j]!)) append(all, a[i++]!, a[i++]!);
      else append(all, b[j++]!, b[j++]!);
    }
    return all;
  };
  const intersection = (a: number[], b: number[]): number[] => {
    const common: number[] = [];
    for (let i = 0, j = 0; i < a.length && j < b.length;) {
      const lo = Math.max(a[i]!, b[j]!);
      const hi = Math.min(a[i + 1]!, b[j + 1]!);
      if (lo <= hi) common.push(lo, hi);
      if (a[i + 1] === hi) i += 2;
      else j += 2;
    }
    return common;
  };
  const difference = (a: number[], b: number[]): number[] => {
    const left: number[] = [];
    for (let i = 0, j = 0; i < a.length; i += 2) {
      let lo = a[i]!;
      while (j < b.length && b[j + 1]! < lo) j += 2;
      for (let k = j; k < b.length && b[k]! <= a[i + 1]!; k += 2) {
        if (b[k]! > lo) left.push(lo, b[k]! - 1);
        lo = b[k + 1]! + 1;
      }
      if (lo <= a[i + 1]!) left.push(lo, a[i + 1]!);
    }
    return left;
  };
  const covers = (outer: number[], inner: number[]): boolean => {
    for (let i = 0, j = 0; i < inner.length; i += 2) {
      while (j < outer.length && outer[j + 1]! < inner[i + 1]!) j += 2;
      if (j === outer.length || outer[j]! > inner[i]!) return false;
    }
    return true;
  };
  return {
    "fromRanges": {
      ours: (_, _x, _i, starts) => C.fromRanges(starts.map((lo) => [lo, lo + 2])).rangeCount,
      plain: (_, _x, _i, starts) => {
        const b: number[] = [];
        for (const [lo, hi] of starts.map((start) => [start, start + 2]).sort((p, q) => p[0]! - q[0]!)) append(b, lo!, hi!);
        return b.length >> 1;
      },
    },
    "size": { ours: (s) => s.size, plain: (b) => { let size = 0; for (let at = 0; at < b.length; at += 2) size += b[at + 1]! - b[at]! + 1; return size; } },
    "min and max": { ours: (s) => s.max()! - s.min()!, plain: (b) => b[b.length - 1]! - b[0]! },
    "hasRange": { ours: (s, x) => s.hasRange(x, x + 2), plain: (b, x) => { const at = firstReaching(b, x + 2); return at < b.length && b[at]! <= x; } },
    "remove and insert": {
      ours: (s, _, i, starts) => (s.remove(starts[i]!), s.insert(starts[i]!), s.rangeCount),
      plain: (b, _, i, starts) => (b[firstReaching(b, starts[i]!)]!++, b[firstReaching(b, starts[i]! - 1)]!--, b.length >> 1),
    },
    "removeRange and insertRange": {
      ours: (s, _, i, starts) => (s.removeRange(starts[i]!, starts[i]! + 2), s.insertRange(starts[i]!, starts[i]! + 2), s.rangeCount),
      plain: (b, _, i, starts) => { const lo = starts[i]!; b.splice(firstReaching(b, lo), 2); b.splice(firstReaching(b, lo - 1), 0, lo, lo + 2); return b.length >> 1; },
    },
    "clone": { ours: (s) => s.clone().rangeCount, plain: (b) => b.slice().length >> 1 },
    "equals": { ours: (s, _, _i, _s, twin) => s.equals(twin), plain: (b, _, _i, _s, twin) => b.length === twin.length && b.every((bound, at) => bound === twin[at]) },
    "union": { ours: (s, _, _i, _s, twin) => s.union(twin).rangeCount, plain: (b, _, _i, _s, twin) => union(b, twin).length >> 1 },
    "intersection": { ours: (s, _, _i, _s, twin) => s.intersection(twin).rangeCount, plain: (b, _, _i, _s, twin) => intersection(b, twin).length >> 1 },
    "difference": { ours: (s, _, _i, _s, twin) => s.difference(twin).rangeCount, plain: (b, _, _i, _s, twin) => difference(b, twin).length >> 1 },
    "symmetricDifference": {
      ours: (s, _, _i, _s, twin) => s.symmetricDifference(twin).rangeCount,
      plain: (b, _, _i, _s, twin) => union(difference(b, twin), difference(twin, b)).length >> 1,
    },
    "isSubsetOf": { ours: (s, _, _i, _s, twin) => s.isSubsetOf(twin), plain: (b, _, _i, _s, twin) => covers(twin, b) },
    "isSupersetOf": { ours: (s, _, _i, _s, twin) => s.isSupersetOf(twin), plain: (b, _, _i, _s, twin) => covers(b, twin) },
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
