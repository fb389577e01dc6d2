import { checkCount, failRange } from "../core/checks.js";
import { nameOf } from "../core/name.js";
import { compareDefined, type Comparator, onCopies, sameValue } from "../core/order.js";
import { failMissing } from "../core/pruned.js";

/** What the reading slice functions need. Every vector and deque has it. */
export interface ReadableSlice<T> extends Iterable<T> {
  readonly length: number;
  getUnchecked(index: number): T;
  slice(start?: number, end?: number): T[];
}

/** What the slice functions that work in place need. */
export interface WritableSlice<T> extends ReadableSlice<T> {
  set(index: number, value: T): void;
}

/** What a vector of records has, since `===` and `<` know nothing of fields. */
interface RecordRules<T> {
  readonly $same?: (a: T, b: T) => boolean;
  readonly $compare?: Comparator<T>;
}

export function equalityOf<T>(vec: ReadableSlice<T>): (a: T, b: T) => boolean {
  return (vec as RecordRules<T>).$same ?? sameValue;
}

export function orderOf<T>(vec: ReadableSlice<T>): Comparator<T> {
  return (vec as RecordRules<T>).$compare ?? compareDefined;
}

/** `compare`, which for records is given copies, so that it cannot change what is stored. */
export function harmless<T>(vec: ReadableSlice<T>, compare: Comparator<T>): Comparator<T> {
  return (vec as RecordRules<T>).$same ? onCopies(compare) : compare;
}

/**
 * The name of `vec`'s class, for messages, once it is known to have a length.
 * Any other member that `methods` left out throws when it is called.
 */
export function checkSlice(vec: { readonly length: number }, method: string): string {
  const name = nameOf(vec);
  return typeof vec.length === "number" ? name : failMissing(name, method, "length");
}

export function checkSize(owner: string, method: string, size: number): void {
  checkCount(owner, method, size);
  if (size === 0) failRange(owner, method, size, "at least 1");
}

/** Stores `items` from index 0 on, as far as a callback has left room, or none if one is refused. */
export function setAll<T>(vec: WritableSlice<T>, items: readonly T[]): void {
  const old = vec.slice();
  try {
    for (let i = 0; i < items.length && i < vec.length; i++) vec.set(i, items[i]!);
  } catch (error) {
    for (const [index, item] of old.entries()) vec.set(index, item);
    throw error;
  }
}
