// The methods that Array lacks, against the plain code that a user would write for each.
// The tables are copied with `fresh`, so each may use nothing outside itself.
import type { ArrayVecU32x4 } from "../../generated/index.js";
import type { Vec, VecClass } from "../row.js";
import type { Item, Kit, Operations } from "./family.js";

/** What vectors and deques share. */
// prettier-ignore
export const listExtras = ({ w }: Kit<VecClass>): Operations<Vec, Item[]> => ({
  "isEmpty": { ours: (v) => v.isEmpty, plain: (v) => v.length === 0 },
  "first": { ours: (v) => w(v.first()!), plain: (v) => w(v[0]!) },
  "last": { ours: (v) => w(v.last()!), plain: (v) => w(v[v.length - 1]!) },
  "loop with getUnchecked": {
    ours: (v) => { let sum = 0; for (let i = 0; i < v.length; i++) sum ^= w(v.getUnchecked(i)); return sum; },
    plain: (v) => { let sum = 0; for (let i = 0; i < v.length; i++) sum ^= w(v[i]!); return sum; },
  },
  "clone": { ours: (v) => v.clone(), plain: (v) => v.slice() },
  "toArray": { ours: (v) => v.toArray(), plain: (v) => v.slice() },
  "equals": {
    ours: (v, _, _i, _items, twin) => v.equals(twin),
    plain: (v, _, _i, _items, twin) => v.length === twin.length && v.every((item, i) => item === twin[i]),
  },
  "compare": {
    ours: (v, _, _i, _items, twin) => v.compare(twin, (a, b) => w(a) - w(b)),
    plain: (v, _, _i, _items, twin) => {
      for (let i = 0; i < v.length && i < twin.length; i++) { const order = w(v[i]!) - w(twin[i]!); if (order) return order < 0 ? -1 : 1; }
      return Math.sign(v.length - twin.length);
    },
  },
  "JSON.stringify": { ours: (v) => JSON.stringify(v).length, slow: true },
  "remove and insert": {
    ours: (v, _, i) => (v.insert(i, v.remove(i)), v.length),
    plain: (v, _, i) => {
      const item = v[i]!;
      for (let at = i + 1; at < v.length; at++) v[at - 1] = v[at]!;
      v.pop();
      for (let at = v.push(item) - 1; at > i; at--) v[at] = v[at - 1]!;
      v[i] = item;
      return v.length;
    },
  },
  "swap twice": {
    ours: (v, _, i) => (v.swap(0, i), v.swap(i, 0), v.length),
    plain: (v, _, i) => { for (let n = 0; n < 2; n++) { const item = v[0]!; v[0] = v[i]!; v[i] = item; } return v.length; },
  },
  "truncate and extend": {
    ours: (v, _, _i, items) => (v.truncate(0), v.extend(items), v.length),
    plain: (v, _, _i, items) => { while (v.length > 0) v.pop(); for (let i = 0; i < items.length; i++) v.push(items[i]!); return v.length; },
  },
  "retain and refill": {
    ours: (v, x, _i, items) => { v.retain((item) => item !== x); const kept = v.length; if (kept < items.length) { v.clear(); v.extend(items); } return kept; },
    plain: (v, x, _i, items) => {
      let kept = 0;
      for (let i = 0; i < v.length; i++) if (v[i] !== x) v[kept++] = v[i]!;
      if (kept < items.length) { v.length = 0; for (let i = 0; i < items.length; i++) v.push(items[i]!); }
      return kept;
    },
  },
});

// prettier-ignore
export const vectorExtras = ({ C, w }: Kit<VecClass>): Operations<Vec, Item[]> => {
  const refill = (v: Item[], items: Item[], from: number): number => {
    for (let i = from; i < items.length; i++) v.push(items[i]!);
    return v.length;
  };
  const swapOutAndIn = (v: Item[], _: Item, i: number): number => {
    const item = v[i]!;
    const last = v.pop()!;
    if (i < v.length) v[i] = last;
    const end = v.push(item) - 1;
    v[end] = v[i]!;
    v[i] = item;
    return v.length;
  };
  const dedup = (v: Item[], key: (item: Item) => unknown): number => {
    let kept = 1;
    for (let i = 1; i < v.length; i++) if (key(v[i]!) !== key(v[kept - 1]!)) v[kept++] = v[i]!;
    if (kept < v.length) v.length = kept;
    return v.length;
  };
  return {
    "filled": { ours: (_, x, _i, items) => C.filled(x, items.length), plain: (_, x, _i, items) => new Array<Item>(items.length).fill(x) },
    "withCapacity and push": {
      ours: (_, _x, _i, items) => { const v = C.withCapacity(items.length); for (let i = 0; i < items.length; i++) v.push(items[i]!); return v; },
      plain: (_, _x, _i, items) => { const v = new Array<Item>(items.length); for (let i = 0; i < items.length; i++) v[i] = items[i]!; return v; },
      needs: "reserve",
    },
    "new and extend": {
      ours: (_, _x, _i, items) => { const v = new C(); v.extend(items); return v; },
      plain: (_, _x, _i, items) => { const v: Item[] = []; refill(v, items, 0); return v; },
    },
    "popIf and push": {
      ours: (v, x) => { const item = v.popIf((last) => last !== x); return item === undefined ? 0 : v.push(item); },
      plain: (v, x) => (v.length > 0 && v[v.length - 1] !== x ? v.push(v.pop()!) : 0),
    },
    "swapRemove, push and swap": { ours: (v, _, i) => (v.swap(i, v.push(v.swapRemove(i)) - 1), v.length), plain: swapOutAndIn },
    "swapPop, push and swap": { ours: (v, _, i) => (v.swap(i, v.push(v.swapPop(i)!) - 1), v.length), plain: swapOutAndIn },
    "popAt and insert": { ours: (v, _, i) => (v.insert(i, v.popAt(i)!), v.length), plain: (v, _, i) => (v.splice(i, 0, v.splice(i, 1)[0]!), v.length) },
    "drain and insertMany": { ours: (v, _, i) => (v.insertMany(0, v.drain(0, i)), v.length), plain: (v, _, i) => v.unshift(...v.splice(0, i)) },
    "replaceRange": { ours: (v, _, _i, items) => v.replaceRange(0, v.length, items), plain: (v, _, _i, items) => v.splice(0, v.length, ...items) },
    "copyFrom": { ours: (v, _, _i, items) => (v.copyFrom(items), v.length), plain: (v, _, _i, items) => ((v.length = 0), refill(v, items, 0)) },
    "splitOff and append": { ours: (v, _, i) => (v.append(v.splitOff(i)), v.length), plain: (v, _, i) => refill(v, v.splice(i), 0) },
    "take and append": { ours: (v) => (v.append(v.take()), v.length), plain: (v) => refill(v, v.splice(0), 0) },
    "extractIf and extend": {
      ours: (v, _, i) => (v.extend(v.extractIf((_item, at) => at >= i)), v.length),
      plain: (v, _, i) => {
        const picked: Item[] = [];
        let kept = 0;
        for (let at = 0; at < v.length; at++) if (at >= i) picked.push(v[at]!); else v[kept++] = v[at]!;
        v.length = kept;
        return refill(v, picked, 0);
      },
    },
    "resize down and up": {
      ours: (v, _, i, items) => (v.resize(i, items[0]!), v.resize(items.length, items[0]!), v.length),
      plain: (v, _, i, items) => { while (v.length > i) v.pop(); while (v.length < items.length) v.push(items[0]!); return v.length; },
      pool: "uniform",
    },
    "resizeWith down and up": {
      ours: (v, _, i, items) => (v.resizeWith(i, () => items[0]!), v.resizeWith(items.length, () => items[0]!), v.length),
      plain: (v, _, i, items) => { while (v.length > i) v.pop(); while (v.length < items.length) v.push(items[0]!); return v.length; },
      pool: "uniform",
    },
    "dedup": { ours: (v) => (v.dedup(), v.length), plain: (v) => dedup(v, (item) => item) },
    "dedupBy": { ours: (v) => (v.dedupBy((a, b) => w(a) === w(b)), v.length), plain: (v) => dedup(v, w) },
    "dedupByKey": { ours: (v) => (v.dedupByKey(w), v.length), plain: (v) => dedup(v, w) },
  };
};

/** What only a vector that cannot grow has. The plain side checks the same limit. */
// prettier-ignore
export const fixedExtras = ({ C }: Kit<typeof ArrayVecU32x4>): Operations<ArrayVecU32x4, Item[]> => {
  const addAll = (v: Item[], items: Item[]): boolean => {
    if (v.length + items.length > 4) return false;
    for (let i = 0; i < items.length; i++) v.push(items[i]!);
    return true;
  };
  const empty = (v: Item[]): void => { while (v.length > 0) v.pop(); };
  return {
    "isFull and remainingCapacity": { ours: (v) => (v.isFull ? -1 : v.remainingCapacity), plain: (v) => (v.length === 4 ? -1 : 4 - v.length) },
    "tryFrom": { ours: (_, _x, _i, items) => C.tryFrom(items), plain: (_, _x, _i, items) => (items.length > 4 ? undefined : items.slice()) },
    "toTypedArray": { ours: (v) => v.toTypedArray(), plain: (v) => new Uint32Array(v) },
    "pop and tryPush": { ours: (v) => v.tryPush(v.pop()!), plain: (v) => { const item = v.pop()!; return v.length < 4 && v.push(item) > 0; } },
    "pop and pushUnchecked": { ours: (v) => v.pushUnchecked(v.pop()!), plain: (v) => v.push(v.pop()!) },
    "remove and tryInsert": {
      ours: (v, _, i) => v.tryInsert(i, v.remove(i)),
      plain: (v, _, i) => { const [item] = v.splice(i, 1); return v.length < 4 && v.splice(i, 0, item!).length === 0; },
    },
    "clear and tryExtend": { ours: (v, _, _i, items) => (v.clear(), v.tryExtend(items)), plain: (v, _, _i, items) => (empty(v), addAll(v, items)) },
    "take and tryAppend": { ours: (v) => v.tryAppend(v.take()), plain: (v) => addAll(v, v.splice(0)) },
    "clear and fillFrom": {
      ours: (v, _, _i, items) => (v.clear(), v.fillFrom(items), v.length),
      plain: (v, _, _i, items) => {
        empty(v);
        const rest = items.values();
        for (let next; v.length < 4 && !(next = rest.next()).done;) v.push(next.value);
        return v.length;
      },
    },
  };
};
