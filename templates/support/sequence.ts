import { checkFunction, failType } from "./checks.js";
import { Container } from "./container.js";
import { toJsonValue } from "./json.js";
import { compareValues, sameValue } from "./order.js";

/** A vector, deque, array or typed array. */
export type List<T> = Iterable<T> & { readonly length: number };

/** A callback that is called as Array calls it. */
export type Visitor<T, Owner, Result = unknown> = (value: T, index: number, owner: Owner) => Result;

/** Resolves a position as Array does: it counts from the end when negative, and is clamped. */
export function relative(position: number, length: number): number {
  const index = Math.trunc(position) || 0;
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

/** The reading methods of vectors and deques. Each means what it means on Array. */
export abstract class Sequence<T> extends Container implements Iterable<T> {
  declare protected len: number;

  abstract readonly length: number;
  abstract get(index: number): T | undefined;
  abstract getUnchecked(index: number): T;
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
    return this.len > 0 ? this.getUnchecked(0) : undefined;
  }

  last(): T | undefined {
    return this.len > 0 ? this.getUnchecked(this.len - 1) : undefined;
  }

  includes(value: T, fromIndex = 0): boolean {
    for (let i = relative(fromIndex, this.len); i < this.len; i++) {
      if (sameValue(this.getUnchecked(i), value)) return true;
    }
    return false;
  }

  indexOf(value: T, fromIndex = 0): number {
    for (let i = relative(fromIndex, this.len); i < this.len; i++) {
      if (this.getUnchecked(i) === value) return i;
    }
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
    return this.search("find", predicate, thisArg)[1];
  }

  findIndex(predicate: Visitor<T, this>, thisArg?: unknown): number {
    return this.search("findIndex", predicate, thisArg)[0];
  }

  some(predicate: Visitor<T, this>, thisArg?: unknown): boolean {
    return this.visit("some", predicate, thisArg, (result) => result);
  }

  every(predicate: Visitor<T, this>, thisArg?: unknown): boolean {
    return !this.visit("every", predicate, thisArg, (result) => !result);
  }

  map<U>(callback: Visitor<T, this, U>, thisArg?: unknown): U[] {
    const length = this.len;
    const mapped: U[] = [];
    this.visit("map", callback, thisArg, (result) => void mapped.push(result));
    mapped.length = length;
    return mapped;
  }

  filter<S extends T>(
    predicate: (value: T, index: number, owner: this) => value is S,
    thisArg?: unknown,
  ): S[];
  filter(predicate: Visitor<T, this>, thisArg?: unknown): T[];
  filter(predicate: Visitor<T, this>, thisArg?: unknown): T[] {
    const kept: T[] = [];
    this.visit("filter", predicate, thisArg, (result, value) => void (result && kept.push(value)));
    return kept;
  }

  reduce(callback: (total: T, value: T, index: number, owner: this) => T): T;
  reduce<U>(callback: (total: U, value: T, index: number, owner: this) => U, initial: U): U;
  reduce<U>(callback: (total: U, value: T, index: number, owner: this) => U, ...initial: U[]): U {
    checkFunction(this, "reduce", callback);
    const end = this.len;
    if (end + initial.length === 0) failType(this, "reduce", undefined, "an initial value");
    let i = 0;
    let total: U = initial.length > 0 ? initial[0]! : (this.getUnchecked(i++) as never);
    for (; i < end && i < this.len; i++) total = callback(total, this.getUnchecked(i), i, this);
    return total;
  }

  slice(start = 0, end: number = this.len): T[] {
    const items: T[] = [];
    const stop = relative(end, this.len);
    for (let i = relative(start, this.len); i < stop; i++) items.push(this.getUnchecked(i));
    return items;
  }

  toArray(): T[] {
    return this.slice();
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
    if (other?.length !== this.len) return false;
    let i = 0;
    for (const item of other) if (!sameValue(this.getUnchecked(i++), item)) return false;
    return true;
  }

  /** Lexicographic order: -1, 0 or 1. Items are ordered by `<` unless `compare` is given. */
  compare(other: List<T>, compare: (a: T, b: T) => number = compareValues): number {
    let i = 0;
    for (const item of other) {
      const order = i < this.len ? compare(this.getUnchecked(i++), item) : -1;
      if (order) return Math.sign(order);
    }
    return i < this.len ? 1 : 0;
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

  /** Calls back for each item that was there at the start and still is, until `stop` says so. */
  private visit<R>(
    method: string,
    callback: Visitor<T, this, R>,
    thisArg: unknown,
    stop: (result: R, value: T) => unknown,
  ): boolean {
    checkFunction(this, method, callback);
    for (let i = 0, end = this.len; i < end && i < this.len; i++) {
      const value = this.getUnchecked(i);
      if (stop(callback.call(thisArg, value, i, this), value)) return true;
    }
    return false;
  }

  /** Unlike `visit`, and like Array's `find`, this also visits positions emptied on the way. */
  private search(method: string, predicate: Visitor<T, this>, thisArg: unknown): [number, T?] {
    checkFunction(this, method, predicate);
    for (let i = 0, end = this.len; i < end; i++) {
      const value = this.get(i) as T;
      if (predicate.call(thisArg, value, i, this)) return [i, value];
    }
    return [-1];
  }
}
