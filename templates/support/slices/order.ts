import { nameOf } from "../core/name.js";
import { checkFunction, checkIndex, failRange } from "../core/checks.js";
import { compareDefined } from "../core/order.js";
import {
  checkSlice,
  harmless,
  orderOf,
  type ReadableSlice,
  setAll,
  type WritableSlice,
} from "./types.js";

/** Whether no item comes after its successor, by `<` (NaN last) unless `compare` is given. */
export function isSorted<T>(
  vec: ReadableSlice<T>,
  compare: (a: T, b: T) => number = orderOf(vec),
): boolean {
  checkFunction(checkSlice(vec, "isSorted"), "isSorted", compare);
  for (let i = 1; i < vec.length; i++) {
    if (compare(vec.getUnchecked(i - 1), vec.getUnchecked(i)) > 0) return false;
  }
  return true;
}

/** Sorts stably by `key`, which is called once for each item. */
export function sortByKey<T>(vec: WritableSlice<T>, key: (value: T) => unknown): void {
  checkFunction(checkSlice(vec, "sortByKey"), "sortByKey", key);
  // Read twice, so that a record which `key` sees is not the one that is stored.
  const shown = vec.slice();
  const keyed = vec.slice().map((value, index) => ({ value, key: key(shown[index]!) }));
  keyed.sort((a, b) => compareDefined(a.key, b.key));
  setAll(
    vec,
    keyed.map((item) => item.value),
  );
}

/** Puts the item of rank `index` there, with none greater before it and none less after it. */
export function selectNth<T>(
  vec: WritableSlice<T>,
  index: number,
  compare: (a: T, b: T) => number = orderOf(vec),
): T {
  checkIndex(checkSlice(vec, "selectNth"), "selectNth", index, vec.length);
  checkFunction(nameOf(vec), "selectNth", compare);
  compare = harmless(vec, compare);
  const items = vec.slice();
  const swap = (a: number, b: number): void => {
    [items[a], items[b]] = [items[b]!, items[a]!];
  };
  // Quickselect, with a pivot that jumps about so that no ordinary input makes it quadratic.
  for (let low = 0, high = items.length, seed = 1; low <= index && index < high;) {
    seed = (seed * 48271) % 2147483647;
    const pivot = low + (seed % (high - low));
    const value = items[pivot]!;
    swap(low, pivot);
    let less = low;
    let greater = high;
    for (let i = low + 1; i < greater;) {
      const order = compare(items[i]!, value);
      if (order < 0) swap(less++, i++);
      else if (order > 0) swap(i, --greater);
      else i++;
    }
    if (index < less) high = less;
    else low = greater;
  }
  setAll(vec, items);
  return items[index]!;
}

/** Moves the first `count` items to the end. */
export function rotateLeft<T>(vec: WritableSlice<T>, count: number): void {
  checkIndex(checkSlice(vec, "rotateLeft"), "rotateLeft", count, vec.length + 1);
  setAll(vec, vec.slice(count).concat(vec.slice(0, count)));
}

/** Moves the last `count` items to the front. */
export function rotateRight<T>(vec: WritableSlice<T>, count: number): void {
  checkIndex(checkSlice(vec, "rotateRight"), "rotateRight", count, vec.length + 1);
  rotateLeft(vec, vec.length - count);
}

/** Replaces each item with what `create` returns. */
export function fillWith<T>(vec: WritableSlice<T>, create: (index: number) => T): void {
  checkFunction(checkSlice(vec, "fillWith"), "fillWith", create);
  setAll(
    vec,
    vec.slice().map((_, index) => create(index)),
  );
}

/** Exchanges the contents of two vectors of the same length. */
export function swapWith<T>(vec: WritableSlice<T>, other: WritableSlice<T>): void {
  checkSlice(vec, "swapWith");
  checkSlice(other, "swapWith");
  if (other.length !== vec.length) {
    failRange(nameOf(vec), "swapWith", other.length, `the length ${vec.length}`);
  }
  checkFunction(nameOf(vec), "swapWith", (other as { set: unknown }).set);
  const items = vec.slice();
  setAll(vec, other.slice());
  try {
    setAll(other, items);
  } catch (error) {
    setAll(vec, items);
    throw error;
  }
}
