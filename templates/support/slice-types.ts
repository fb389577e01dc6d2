import { checkCount, failRange } from "./checks.js";
import type { Named } from "./container.js";

/** What the reading slice functions need. Every vector and deque has it. */
export interface ReadableSlice<T> extends Named, Iterable<T> {
  readonly length: number;
  getUnchecked(index: number): T;
  slice(start?: number, end?: number): T[];
}

/** What the slice functions that work in place need. */
export interface WritableSlice<T> extends ReadableSlice<T> {
  set(index: number, value: T): void;
}

export function checkSize(vec: Named, method: string, size: number): void {
  checkCount(vec, method, size);
  if (size === 0) failRange(vec, method, size, "at least 1");
}

/** Stores `items` from index 0 on, as far as a callback has left room, or none if one is refused. */
export function setAll<T>(vec: WritableSlice<T>, items: readonly T[]): void {
  const old = vec.slice();
  try {
    for (let i = 0; i < items.length && i < vec.length; i++) vec.set(i, items[i]!);
  } catch (error) {
    old.forEach((item, index) => vec.set(index, item));
    throw error;
  }
}
