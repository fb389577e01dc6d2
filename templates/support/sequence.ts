import { relative } from "./checks.js";
import { Container } from "./container.js";
import { toJsonValue } from "./json.js";
import { compareValues, sameValue } from "./order.js";

/** A vector, deque, array or typed array. */
export type List<T> = Iterable<T> & { readonly length: number };

/** A callback that is called as Array calls it. */
export type Visitor<T, Owner, Result = unknown> = (value: T, index: number, owner: Owner) => Result;

/** The reading methods of vectors and deques. Each means what it means on Array. */
export abstract class Sequence<T> extends Container implements Iterable<T> {
  declare protected len: number;

  abstract readonly length: number;
  abstract get(index: number): T | undefined;
  abstract getUnchecked(index: number): T;
  abstract forEach(callback: Visitor<T, this>, thisArg?: unknown): void;
  abstract toArray(): T[];
  abstract [Symbol.iterator](): IterableIterator<T>;

  get isEmpty(): boolean {
    return this.len === 0;
  }

  /** The item at `index`, which counts from the end when negative. */
  at(index: number): T | undefined {
    const offset = Math.trunc(index) || 0;
    return this.get(offset < 0 ? offset + this.len : offset);
  }

  first(): T | undefined {
    return this.at(0);
  }

  last(): T | undefined {
    return this.at(-1);
  }

  indexOf(value: T, fromIndex = 0): number {
    for (let i = relative(fromIndex, this.len); i < this.len; i++)
      if (this.getUnchecked(i) === value) return i;
    return -1;
  }

  lastIndexOf(value: T, ...fromIndex: [number?]): number {
    return this.toArray().lastIndexOf(value, ...fromIndex);
  }

  find<S extends T>(
    predicate: (value: T, index: number, owner: this) => value is S,
    thisArg?: unknown,
  ): S | undefined;
  find(predicate: Visitor<T, this>, thisArg?: unknown): T | undefined;
  find(predicate: Visitor<T, this>, thisArg?: unknown): T | undefined {
    let last: T | undefined;
    return this.findIndex((value, i) => predicate.call(thisArg, (last = value), i, this)) < 0
      ? undefined
      : last;
  }

  findIndex(predicate: Visitor<T, this>, thisArg?: unknown): number {
    // Like Array's, this also visits the positions that are emptied on the way.
    for (let i = 0, end = this.len; i < end; i++)
      if (predicate.call(thisArg, this.get(i) as T, i, this)) return i;
    return -1;
  }

  some(predicate: Visitor<T, this>, thisArg?: unknown): boolean {
    return (
      this.findIndex((value, i) => i < this.len && predicate.call(thisArg, value, i, this)) >= 0
    );
  }

  every(predicate: Visitor<T, this>, thisArg?: unknown): boolean {
    return !this.some((value, i) => !predicate.call(thisArg, value, i, this));
  }

  map<U>(callback: Visitor<T, this, U>, thisArg?: unknown): U[] {
    const items = new Array<U>(this.len);
    this.forEach((value, i) => (items[i] = callback.call(thisArg, value, i, this)));
    return items;
  }

  filter<S extends T>(
    predicate: (value: T, index: number, owner: this) => value is S,
    thisArg?: unknown,
  ): S[];
  filter(predicate: Visitor<T, this>, thisArg?: unknown): T[];
  filter(predicate: Visitor<T, this>, thisArg?: unknown): T[] {
    const items: T[] = [];
    this.forEach((value, i) => predicate.call(thisArg, value, i, this) && items.push(value));
    return items;
  }

  reduce(callback: (total: T, value: T, index: number, owner: this) => T): T;
  reduce<U>(callback: (total: U, value: T, index: number, owner: this) => U, initial: U): U;
  reduce<U>(callback: (total: U, value: T, index: number, owner: this) => U, ...initial: U[]): U {
    return this.toArray().reduce(
      (total: U, _, i) => (i < this.len ? callback(total, this.getUnchecked(i), i, this) : total),
      ...(initial as [U]),
    );
  }

  slice(start = 0, end: number = this.len): T[] {
    const items: T[] = [];
    const stop = relative(end, this.len);
    for (let i = relative(start, this.len); i < stop; i++) items.push(this.getUnchecked(i));
    return items;
  }

  join(separator?: string): string {
    return this.toArray().join(separator);
  }

  keys(): IterableIterator<number> {
    return [].keys.call(this);
  }

  values(): IterableIterator<T> {
    return this[Symbol.iterator]();
  }

  *entries(): IterableIterator<[number, T]> {
    for (let i = 0; i < this.len; i++) yield [i, this.getUnchecked(i)];
  }

  /** Whether `other` holds the same items in the same order, whatever its class. */
  equals(other: List<T>): boolean {
    return other?.length === this.len && !this.compare(other, (a, b) => +!sameValue(a, b));
  }

  /** Lexicographic order: -1, 0 or 1. Items are ordered by `<` unless `compare` is given. */
  compare(other: List<T>, compare: (a: T, b: T) => number = compareValues): number {
    let i = 0;
    for (const item of other) {
      const order = i < this.len ? compare(this.getUnchecked(i++), item) : -1;
      if (order) return order < 0 ? -1 : 1;
    }
    return +(i < this.len);
  }

  override toString(): string {
    return this.join();
  }

  /** The items as an array, with bigints, NaN and infinities as strings. */
  toJSON(): (T | string)[] {
    return this.toArray().map(toJsonValue);
  }

  protected inspected(): unknown {
    return this.toArray();
  }
}
