import { checkFunction, failRange, failType } from "./checks.js";
import { flatten } from "./container.js";
import { BuiltinIterator } from "./iterator.js";
import { toJsonValue } from "./json.js";
import { Keyed } from "./keyed.js";

/** The iterator of a Set, whatever the `lib` setting calls it. */
export type SetValues<T> = ReturnType<Set<T>["values"]>;

/** What Set's own methods accept as the other operand. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

function keysOf<T>(other: SetLike<T>): Iterable<T> {
  return { [Symbol.iterator]: () => other.keys() };
}

/** Not a generator, which would end at a `break`. Set's iterator goes on. */
class Pairs<T> extends BuiltinIterator<[T, T]> {
  declare private readonly values: Iterator<T>;

  constructor(values: Iterator<T>) {
    super();
    this.values = values;
  }

  next(): IteratorResult<[T, T]> {
    const result = this.values.next();
    return result.done ? result : { value: [result.value, result.value], done: false };
  }
}

/** The cold methods of a SmallSet. Each means what it means on Set, and set algebra gives a Set. */
export abstract class KeyedSet<T> extends Keyed<T, Set<T>> implements Iterable<T> {
  abstract add(value: T): this;
  abstract has(value: T): boolean;
  abstract [Symbol.iterator](): SetValues<T>;
  abstract toArray(): T[];

  keys(): SetValues<T> {
    return this[Symbol.iterator]();
  }

  values(): SetValues<T> {
    return this[Symbol.iterator]();
  }

  entries(): SetValues<[T, T]> {
    return new Pairs(this.values()) as unknown as SetValues<[T, T]>;
  }

  union<U>(other: SetLike<U>): Set<T | U> {
    this.checkOperand("union", other);
    const result: Set<T | U> = this.toNative();
    for (const value of keysOf(other)) result.add(value);
    return result;
  }

  intersection<U>(other: SetLike<U>): Set<T & U> {
    this.checkOperand("intersection", other);
    const common: unknown[] =
      this.size <= other.size
        ? this.toArray().filter((value) => other.has(value as never))
        : Array.from(keysOf(other)).filter((value) => this.has(value as never));
    return new Set(common as (T & U)[]);
  }

  difference<U>(other: SetLike<U>): Set<T> {
    this.checkOperand("difference", other);
    return new Set(this.toArray().filter((value) => !other.has(value as never)));
  }

  symmetricDifference<U>(other: SetLike<U>): Set<T | U> {
    this.checkOperand("symmetricDifference", other);
    const result: Set<T | U> = this.toNative();
    for (const value of keysOf(other)) {
      if (this.has(value as never)) result.delete(value);
      else result.add(value);
    }
    return result;
  }

  isSubsetOf(other: SetLike<unknown>): boolean {
    this.checkOperand("isSubsetOf", other);
    return this.size <= other.size && this.toArray().every((value) => other.has(value));
  }

  isSupersetOf(other: SetLike<unknown>): boolean {
    this.checkOperand("isSupersetOf", other);
    if (this.size < other.size) return false;
    for (const value of keysOf(other)) if (!this.has(value as T)) return false;
    return true;
  }

  isDisjointFrom(other: SetLike<unknown>): boolean {
    this.checkOperand("isDisjointFrom", other);
    return !this.toArray().some((value) => other.has(value));
  }

  /** Whether `other`, a Set or a SmallSet of any capacity, has the same values in any order. */
  equals(other: Pick<SetLike<T>, "size" | "has">): boolean {
    if (other?.size !== this.size || "get" in other) return false;
    return this.toArray().every((value) => other.has(value));
  }

  clone(): this {
    const copy = this.blank();
    copy.addAll(this.toArray());
    return copy;
  }

  override toString(): string {
    return this.toArray().join();
  }

  /** The values as an array, with bigints, NaN and infinities as strings. */
  toJSON(): (T | string)[] {
    return this.toArray().map(toJsonValue);
  }

  protected inspected(): unknown {
    return this.toArray();
  }

  protected toNative(): Set<T> {
    const native = new Set<T>();
    for (const value of this.toArray()) native.add(value);
    return native;
  }

  protected addAll(values: Iterable<T>): void {
    for (const value of values) this.add(value);
  }

  private checkOperand(method: string, other: SetLike<unknown>): void {
    if (Number.isNaN(Number(other?.size))) failType(this, method, other, "a set");
    if (other.size <= -1) failRange(this, method, other.size, "a size");
    checkFunction(this, method, other.has);
    checkFunction(this, method, other.keys);
  }
}

export const KeyedSetBase: typeof KeyedSet = /* @__PURE__ */ flatten(KeyedSet);
