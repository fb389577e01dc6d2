import { checkFunction } from "../core/checks.js";
import { compareDefined } from "../core/order.js";
import type { List } from "../lists/types.js";
import { checkSlice, equalityOf, orderOf, type ReadableSlice } from "./types.js";

function matchesAt<T>(vec: ReadableSlice<T>, start: number, items: List<T>): boolean {
  if (!(start >= 0 && start + items.length <= vec.length)) return false;
  const same = equalityOf(vec);
  for (const item of items) if (!same(vec.getUnchecked(start++), item)) return false;
  return true;
}

export function startsWith<T>(vec: ReadableSlice<T>, prefix: List<T>): boolean {
  checkSlice(vec, "startsWith");
  checkSlice(prefix, "startsWith");
  return matchesAt(vec, 0, prefix);
}

export function endsWith<T>(vec: ReadableSlice<T>, suffix: List<T>): boolean {
  checkSlice(vec, "endsWith");
  checkSlice(suffix, "endsWith");
  return matchesAt(vec, vec.length - suffix.length, suffix);
}

/** The items after `prefix`, or `undefined` if the vector does not start with it. */
export function stripPrefix<T>(vec: ReadableSlice<T>, prefix: List<T>): T[] | undefined {
  return startsWith(vec, prefix) ? vec.slice(prefix.length) : undefined;
}

/** The items before `suffix`, or `undefined` if the vector does not end with it. */
export function stripSuffix<T>(vec: ReadableSlice<T>, suffix: List<T>): T[] | undefined {
  return endsWith(vec, suffix) ? vec.slice(0, vec.length - suffix.length) : undefined;
}

/** The index of the first item that `predicate` rejects, given that those it accepts come first. */
export function partitionPoint<T>(vec: ReadableSlice<T>, predicate: (value: T) => unknown): number {
  checkFunction(checkSlice(vec, "partitionPoint"), "partitionPoint", predicate);
  let low = 0;
  for (let high = vec.length; low < high; high = Math.min(high, vec.length)) {
    const middle = (low + high) >>> 1;
    if (predicate(vec.getUnchecked(middle))) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Searches a sorted vector. `order` is negative for an item before the target and 0 for a match.
 * Returns the index of the first match, else `~insertionPoint`.
 */
export function binarySearchBy<T>(vec: ReadableSlice<T>, order: (value: T) => number): number {
  checkFunction(checkSlice(vec, "binarySearchBy"), "binarySearchBy", order);
  const index = partitionPoint(vec, (value) => order(value) < 0);
  return index < vec.length && order(vec.getUnchecked(index)) === 0 ? index : ~index;
}

/** The first index of `target` in a sorted vector, else `~insertionPoint`. */
export function binarySearch<T>(vec: ReadableSlice<T>, target: T): number {
  const compare = orderOf(vec);
  return binarySearchBy(vec, (value) => compare(value, target));
}

/** Like `binarySearch`, in a vector that is sorted by `key`. */
export function binarySearchByKey<T, K>(
  vec: ReadableSlice<T>,
  target: K,
  key: (value: T) => K,
): number {
  checkFunction(checkSlice(vec, "binarySearchByKey"), "binarySearchByKey", key);
  return binarySearchBy(vec, (value) => compareDefined(key(value), target));
}
