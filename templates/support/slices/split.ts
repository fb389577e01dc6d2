import { nameOf } from "../core/name.js";
import { checkCount, checkFunction, checkIndex } from "../core/checks.js";
import { checkSlice, type ReadableSlice } from "./types.js";

type Separator<T> = (value: T) => unknown;

function* fromFront<T>(
  vec: ReadableSlice<T>,
  isSeparator: Separator<T>,
  count: number,
  inclusive: boolean,
): IterableIterator<T[]> {
  let start = 0;
  for (let i = 0; count > 1 && i < vec.length; i++) {
    if (!isSeparator(vec.getUnchecked(i))) continue;
    yield vec.slice(start, inclusive ? i + 1 : i);
    start = i + 1;
    count--;
  }
  if (inclusive ? start < vec.length : count > 0) yield vec.slice(start);
}

function* fromBack<T>(
  vec: ReadableSlice<T>,
  isSeparator: Separator<T>,
  count: number,
): IterableIterator<T[]> {
  let end = vec.length;
  for (let i = end - 1; count > 1 && i >= 0; i = Math.min(i, vec.length) - 1) {
    if (!isSeparator(vec.getUnchecked(i))) continue;
    yield vec.slice(i + 1, end);
    end = i;
    count--;
  }
  if (count > 0) yield vec.slice(0, end);
}

/** The pieces between separators, empty ones included. */
export function split<T>(vec: ReadableSlice<T>, isSeparator: Separator<T>): IterableIterator<T[]> {
  checkFunction(checkSlice(vec, "split"), "split", isSeparator);
  return fromFront(vec, isSeparator, Infinity, false);
}

/** Like `split`, but each piece keeps the separator that ends it, and none is empty. */
export function splitInclusive<T>(
  vec: ReadableSlice<T>,
  isSeparator: Separator<T>,
): IterableIterator<T[]> {
  checkFunction(checkSlice(vec, "splitInclusive"), "splitInclusive", isSeparator);
  return fromFront(vec, isSeparator, Infinity, true);
}

/** Like `split`, from the back. */
export function rsplit<T>(vec: ReadableSlice<T>, isSeparator: Separator<T>): IterableIterator<T[]> {
  checkFunction(checkSlice(vec, "rsplit"), "rsplit", isSeparator);
  return fromBack(vec, isSeparator, Infinity);
}

/** Like `split`, into at most `count` pieces. The last one holds the rest. */
export function splitN<T>(
  vec: ReadableSlice<T>,
  count: number,
  isSeparator: Separator<T>,
): IterableIterator<T[]> {
  checkCount(checkSlice(vec, "splitN"), "splitN", count);
  checkFunction(nameOf(vec), "splitN", isSeparator);
  return fromFront(vec, isSeparator, count, false);
}

/** Like `splitN`, from the back. */
export function rsplitN<T>(
  vec: ReadableSlice<T>,
  count: number,
  isSeparator: Separator<T>,
): IterableIterator<T[]> {
  checkCount(checkSlice(vec, "rsplitN"), "rsplitN", count);
  checkFunction(nameOf(vec), "rsplitN", isSeparator);
  return fromBack(vec, isSeparator, count);
}

/** The items before `at`, and the rest. */
export function splitAt<T>(vec: ReadableSlice<T>, at: number): [T[], T[]] {
  checkIndex(checkSlice(vec, "splitAt"), "splitAt", at, vec.length + 1);
  return [vec.slice(0, at), vec.slice(at)];
}

/** The first item and the rest, or `undefined` if there is none. */
export function splitFirst<T>(vec: ReadableSlice<T>): [T, T[]] | undefined {
  checkSlice(vec, "splitFirst");
  return vec.length > 0 ? [vec.getUnchecked(0), vec.slice(1)] : undefined;
}

/** The last item and the rest, or `undefined` if there is none. */
export function splitLast<T>(vec: ReadableSlice<T>): [T, T[]] | undefined {
  checkSlice(vec, "splitLast");
  return vec.length > 0 ? [vec.getUnchecked(vec.length - 1), vec.slice(0, -1)] : undefined;
}
