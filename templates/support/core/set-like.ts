import { failRange, failType } from "./checks.js";

/** What Set's own methods accept as the other operand. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** A set-like's methods, as values to call later. */
interface Methods<T> {
  has: (value: never) => unknown;
  keys: () => Iterator<T>;
}

/** An operand's iterator, for `for...of`, whose `next` is read once. */
class OperandKeys<T> {
  private readonly keys: Iterator<T>;
  private readonly step: () => IteratorResult<T>;

  constructor(keys: Iterator<T>) {
    this.keys = keys;
    this.step = (keys as { next: () => IteratorResult<T> }).next;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<T> {
    return this.step.call(this.keys);
  }

  return(): IteratorResult<T> {
    const { return: close } = this.keys as { return?: () => IteratorResult<T> };
    return close ? close.call(this.keys) : { done: true, value: undefined };
  }
}

/** A set-like whose members have been read and checked, once each and in the standard's order. */
export class Operand<T> {
  readonly size: number;
  private readonly set: SetLike<T>;
  private readonly hasMethod: Methods<T>["has"];
  private readonly keysMethod: Methods<T>["keys"];

  constructor(owner: string, method: string, set: SetLike<T>) {
    if (Object(set) !== set) failType(owner, method, set, "a set");
    const size = Math.trunc(set.size);
    if (Number.isNaN(size)) failType(owner, method, set, "a set with size");
    if (size < 0) failRange(owner, method, size, "a size");
    this.size = size;
    this.set = set;
    this.hasMethod = (set as Methods<T>).has;
    if (typeof this.hasMethod !== "function") failType(owner, method, set, "a set with has");
    this.keysMethod = (set as Methods<T>).keys;
    if (typeof this.keysMethod !== "function") failType(owner, method, set, "a set with keys");
  }

  has(value: unknown): boolean {
    return Boolean(this.hasMethod.call(this.set, value as never));
  }

  /** Calls `keys` and reads `next` now, not when the result is first walked. */
  keys(): Iterable<T> {
    return new OperandKeys(this.keysMethod.call(this.set));
  }
}
