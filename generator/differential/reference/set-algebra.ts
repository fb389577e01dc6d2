// Set's algebra, in the steps of the ECMAScript specification, since an operand can observe them.
import { type Callback, isObject, need, needFunction } from "./rules.js";

/** The specification's Set Record. */
export interface Operand {
  size: number;
  has(value: unknown): boolean;
  keys(): Iterable<unknown>;
}

function iterate(iterator: unknown): Iterable<unknown> {
  need(isObject(iterator));
  const next = iterator.next as Callback;
  const stepper = {
    next: () => next.call(iterator),
    get return() {
      return (iterator.return as Callback | undefined)?.bind(iterator);
    },
  };
  return { [Symbol.iterator]: () => stepper as Iterator<unknown> };
}

export function operand(other: unknown): Operand {
  need(isObject(other));
  const size = Math.trunc(other.size as number);
  need(!Number.isNaN(size));
  if (size < 0) throw new RangeError();
  const has = other.has as Callback;
  needFunction(has);
  const keys = other.keys as Callback;
  needFunction(keys);
  return {
    size,
    has: (value) => Boolean(has.call(other, value)),
    keys: () => iterate(keys.call(other)),
  };
}

export const SET_ALGEBRA: Record<string, (ours: Set<unknown>, theirs: Operand) => unknown> = {
  union(ours, theirs) {
    const keys = theirs.keys();
    const result = new Set(ours);
    for (const key of keys) result.add(key);
    return result;
  },

  intersection(ours, theirs) {
    const [walked, asked] = ours.size <= theirs.size ? [ours, theirs] : [theirs.keys(), ours];
    const result = new Set();
    for (const key of walked) if (asked.has(key)) result.add(key);
    return result;
  },

  difference(ours, theirs) {
    const result = new Set(ours);
    if (ours.size > theirs.size) for (const key of theirs.keys()) result.delete(key);
    else for (const key of result) if (theirs.has(key)) result.delete(key);
    return result;
  },

  symmetricDifference(ours, theirs) {
    const keys = theirs.keys();
    const result = new Set(ours);
    for (const key of keys) {
      if (ours.has(key)) result.delete(key);
      else result.add(key);
    }
    return result;
  },

  isSubsetOf(ours, theirs) {
    if (ours.size > theirs.size) return false;
    for (const key of ours) if (!theirs.has(key)) return false;
    return true;
  },

  isSupersetOf(ours, theirs) {
    if (ours.size < theirs.size) return false;
    for (const key of theirs.keys()) if (!ours.has(key)) return false;
    return true;
  },

  isDisjointFrom(ours, theirs) {
    const [walked, asked] = ours.size <= theirs.size ? [ours, theirs] : [theirs.keys(), ours];
    for (const key of walked) if (asked.has(key)) return false;
    return true;
  },
};
