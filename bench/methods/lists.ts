// The tables are copied with `fresh`, so each may use nothing outside itself.
import type { ArrayDequeU32x8 } from "../../generated/index.js";
import type { Vec } from "../row.js";
import { fixedExtras, listExtras, vectorExtras } from "./list-extras.js";
import type { Case, Family, Item, Kit, Operations } from "./family.js";

/** Typed as an array, so that one source serves both sides. */
type List = Item[] & Pick<Vec, "get" | "set" | "clear" | "extend">;
type Deque = ArrayDequeU32x8;
type ListClass = { new (): List; of(...items: Item[]): List } & Pick<ArrayConstructor, "from">;

// prettier-ignore
const reads = ({ C, w }: Kit<ListClass>): Operations<List, Item[]> => ({
  "of": (_, _x, _i, items) => C.of(...items),
  "from": (_, _x, _i, items) => C.from(items),
  "from with a mapper": (_, x, i, items) => C.from(items, (item, at) => (at === i ? x : item)),
  "length": (v) => v.length,
  "at(-1)": (v) => w(v.at(-1)!),
  "random get": { ours: (v, _, i) => w(v.get(i)!), plain: (v, _, i) => w(v[i]!) },
  "indexed loop": {
    ours: (v) => { let sum = 0; for (let i = 0; i < v.length; i++) sum ^= w(v.get(i)!); return sum; },
    plain: (v) => { let sum = 0; for (let i = 0; i < v.length; i++) sum ^= w(v[i]!); return sum; },
  },
  "for...of": (v) => { let sum = 0; for (const item of v) sum ^= w(item); return sum; },
  "keys": (v) => { let sum = 0; for (const i of v.keys()) sum += i; return sum; },
  "values": (v) => { let sum = 0; for (const item of v.values()) sum ^= w(item); return sum; },
  "entries": (v) => { let sum = 0; for (const [i, item] of v.entries()) sum ^= w(item) + i; return sum; },
  "spread": (v) => [...v],
  "includes": (v, x) => v.includes(x),
  "indexOf": (v, x) => v.indexOf(x),
  "lastIndexOf": (v, x) => v.lastIndexOf(x),
  "find": (v, x) => v.find((item) => item === x) !== undefined,
  "findIndex": (v, x) => v.findIndex((item) => item === x),
  "findLast": (v, x) => v.findLast((item) => item === x) !== undefined,
  "findLastIndex": (v, x) => v.findLastIndex((item) => item === x),
  "some": (v, x) => v.some((item) => item === x),
  "every": (v, x) => v.every((item) => item !== x),
  "forEach": (v) => { let sum = 0; v.forEach((item) => void (sum ^= w(item))); return sum; },
  "reduce": (v) => v.reduce((sum, item) => sum ^ w(item), 0),
  "reduceRight": (v) => v.reduceRight((sum, item) => sum ^ w(item), 0),
  "map": (v) => v.map((item) => w(item)),
  "filter": (v) => v.filter((item) => w(item) & 1),
  "flat": { ours: (v) => v.flat(), slow: true },
  "flatMap": { ours: (v, x) => v.flatMap((item) => (item === x ? [item, item] : item)), slow: true },
  "slice": (v, _, i) => v.slice(i),
  "concat": (v, _, _i, items) => v.concat(items),
  "with": (v, x, i) => v.with(i, x),
  "toReversed": (v) => v.toReversed(),
  "toSorted": (v) => v.toSorted((a, b) => (w(a) & 1023) - (w(b) & 1023)),
  "toSpliced": (v, x, i) => v.toSpliced(i, 1, x, x),
  "join": { ours: (v) => v.join(" "), slow: true },
  "toString": { ours: (v: List) => v.toString(), slow: true },
  "toLocaleString": { ours: (v: List) => v.toLocaleString(), slow: true },
});

// Each takes out before it puts in, so that a full vector does not spill.
// prettier-ignore
const edits = ({ C, w }: Kit<ListClass>): Operations<List, Item[]> => ({
  "new and push": {
    ours: (_, _x, _i, items) => { const v = new C(); for (let i = 0; i < items.length; i++) v.push(items[i]!); return v; },
    plain: (_, _x, _i, items) => { const v = []; for (let i = 0; i < items.length; i++) v.push(items[i]!); return v; },
  },
  "new and push all at once": {
    ours: (_, _x, _i, items) => { const v = new C(); v.push(...items); return v; },
    plain: (_, _x, _i, items) => { const v = []; v.push(...items); return v; },
  },
  "pop and push": (v) => v.push(v.pop()!),
  "shift and unshift": (v) => v.unshift(v.shift()!),
  "splice out and in": (v, _, i) => v.splice(i, 0, v.splice(i, 1)[0]!).length,
  "indexed writes": {
    ours: (v, _, _i, items) => { for (let i = 0; i < items.length; i++) v.set(i, items[i]!); return v.length; },
    plain: (v, _, _i, items) => { for (let i = 0; i < items.length; i++) v[i] = items[i]!; return v.length; },
  },
  "clear and refill": {
    ours: (v, _, _i, items) => { v.clear(); v.extend(items); return v.length; },
    plain: (v, _, _i, items) => { v.length = 0; for (let i = 0; i < items.length; i++) v.push(items[i]!); return v.length; },
  },
  "reverse twice": (v) => v.reverse().reverse().length,
  "sort twice": (v) => v.sort((a, b) => (w(a) & 1023) - (w(b) & 1023)).sort((a, b) => w(a) - w(b)).length,
  "fill": { ours: (v, _, i, items) => v.fill(items[i]!).length, pool: "uniform" },
  "copyWithin": { ours: (v) => v.copyWithin(0, 1).length, pool: "uniform" },
});

// prettier-ignore
const dequeEdits = (): Operations<Deque, Item[]> => ({
  "popBack and pushBack": { ours: (v) => (v.pushBack(v.popBack()!), v.length), plain: (v) => v.push(v.pop()!) },
  "popFront and pushFront": { ours: (v) => (v.pushFront(v.popFront()!), v.length), plain: (v) => v.unshift(v.shift()!) },
  "tryPushBack and tryPushFront": {
    ours: (v) => v.tryPushBack(v.popBack()!) && v.tryPushFront(v.popFront()!),
    plain: (v) => { const last = v.pop()!; if (v.length < 8) v.push(last); const first = v.shift()!; return v.length < 8 && v.unshift(first) > 0; },
  },
  "pushFrontEvicting and pushBackEvicting": {
    ours: (v, x) => v.pushBackEvicting(v.pushFrontEvicting(x)!) === x,
    plain: (v, x) => { const last = v.pop()!; v.unshift(x); const first = v.shift(); v.push(last); return first === x; },
    pool: "full",
  },
});

function arrayOf(items: Item[]): Item[] {
  const array = [];
  for (const item of items) array.push(item);
  return array;
}

function casesOf(name: string, sizes: Case["sizes"]): Case[] {
  return [
    { className: "SmallVec4", kind: "object", name, sizes },
    { className: "SmallVecU32x4", kind: "u32", name, sizes },
  ];
}

export const vectorMethods: Family = {
  title: "vectors",
  rival: "Array",
  Native: Array,
  tables: [reads, edits, listExtras, vectorExtras],
  make(Class: ListClass, items) {
    const vec = new Class();
    for (const item of items) vec.push(item);
    return vec;
  },
  makePlain: arrayOf,
  cases: [...casesOf("holding 1 to 4", [1, 4]), ...casesOf("holding 5 to 32", [5, 32])],
  others: {
    SmallVec2: "object",
    SmallVec8: "number",
    SmallVecU32x2: "u32",
    SmallVecF64x4: "u32",
    ArrayVecU32x4: "u32",
  },
};

export const fixedVectorMethods: Family = {
  ...vectorMethods,
  title: "fixed vectors",
  tables: [fixedExtras],
  cases: [{ className: "ArrayVecU32x4", kind: "u32", name: "holding 1 to 4", sizes: [1, 4] }],
  others: {},
};

export const dequeMethods: Family = {
  title: "deques",
  rival: "Array",
  Native: Array,
  tables: [reads, dequeEdits, listExtras],
  make(Class: new () => Deque, items) {
    // From the back, so that the items wrap around the end of the ring.
    const deque = new Class();
    deque.pushBack(items.at(-1)!);
    for (let i = items.length - 2; i >= 0; i--) deque.pushFront(items[i]!);
    return deque;
  },
  makePlain: arrayOf,
  cases: [{ className: "ArrayDequeU32x8", kind: "u32", name: "holding 1 to 8", sizes: [1, 8] }],
  others: { ArrayDeque8: "object" },
};
