// A column of one row, against an array. The table is copied with `fresh`, so it may use nothing outside itself.
import type { SmallVecColumnU32x4 } from "../../generated/index.js";
import type { Family, Item, Kit, Operations } from "./family.js";
import { vectorMethods } from "./lists.js";

// prettier-ignore
const operations = ({ w }: Kit<unknown>): Operations<SmallVecColumnU32x4, Item[]> => ({
  "random get": { ours: (c, _, i) => w(c.get(0, i)!), plain: (v, _, i) => w(v[i]!) },
  "indexed loop": {
    ours: (c) => { let sum = 0; for (let i = 0, end = c.lengthOf(0); i < end; i++) sum ^= w(c.get(0, i)!); return sum; },
    plain: (v) => { let sum = 0; for (let i = 0; i < v.length; i++) sum ^= w(v[i]!); return sum; },
  },
  "forEach": {
    ours: (c) => { let sum = 0; c.forEach(0, (item) => void (sum ^= w(item))); return sum; },
    plain: (v) => { let sum = 0; v.forEach((item) => void (sum ^= w(item))); return sum; },
  },
  "includes": { ours: (c, x) => c.includes(0, x), plain: (v, x) => v.includes(x) },
  "indexOf": { ours: (c, x) => c.indexOf(0, x), plain: (v, x) => v.indexOf(x) },
  "toArray": { ours: (c) => c.toArray(0), plain: (v) => v.slice() },
  "set": { ours: (c, _, i, items) => (c.set(0, i, items[i]!), i), plain: (v, _, i, items) => ((v[i] = items[i]!), i) },
  "pop and push": { ours: (c) => c.push(0, c.pop(0)!), plain: (v) => v.push(v.pop()!) },
  "remove and insert": { ours: (c, _, i) => (c.insert(0, i, c.remove(0, i)), i), plain: (v, _, i) => (v.splice(i, 0, v.splice(i, 1)[0]!), i) },
  "swapRemove and push": {
    ours: (c, _, i) => c.push(0, c.swapRemove(0, i)),
    plain: (v, _, i) => { const item = v[i]!; const last = v.pop()!; if (i < v.length) v[i] = last; return v.push(item); },
    pool: "uniform",
  },
  "truncate and push": {
    ours: (c, _, i, items) => { c.truncate(0, i); for (let at = i; at < items.length; at++) c.push(0, items[at]!); return i; },
    plain: (v, _, i, items) => { while (v.length > i) v.pop(); for (let at = i; at < items.length; at++) v.push(items[at]!); return i; },
  },
  "sort": { ours: (c, _, i) => (c.sort(0), i), plain: (v, _, i) => (v.sort((a, b) => a - b), i) },
});

export const columnMethods: Family = {
  ...vectorMethods,
  title: "a column's row",
  tables: [operations],
  make: (Class: typeof SmallVecColumnU32x4, items) => Class.fromJSON([items]),
  cases: [
    { className: "SmallVecColumnU32x4", kind: "u32", name: "holding 1 to 4", sizes: [1, 4] },
    { className: "SmallVecColumnU32x4", kind: "u32", name: "holding 5 to 32", sizes: [5, 32] },
  ],
  others: { ArrayVecColumnU32x4: "u32" },
};
