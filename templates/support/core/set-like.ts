import { checkFunction, failRange, failType } from "./checks.js";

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

/** A set-like whose members have been read and checked, once each and in the standard's order. */
export class Operand<T> {
  declare readonly size: number;
  declare private readonly set: SetLike<T>;
  declare private readonly hasMethod: Methods<T>["has"];
  declare private readonly keysMethod: Methods<T>["keys"];

  constructor(owner: string, method: string, set: SetLike<T>) {
    if (Object(set) !== set) failType(owner, method, set, "a set");
    const size = Math.trunc(set.size);
    if (Number.isNaN(size)) failType(owner, method, set, "a set");
    if (size < 0) failRange(owner, method, size, "a size");
    this.size = size;
    this.set = set;
    this.hasMethod = (set as Methods<T>).has;
    checkFunction(owner, method, this.hasMethod);
    this.keysMethod = (set as Methods<T>).keys;
    checkFunction(owner, method, this.keysMethod);
  }

  has(value: unknown): boolean {
    return Boolean(this.hasMethod.call(this.set, value as never));
  }

  /** Calls `keys` and reads `next` now, not when the result is first walked. */
  keys(): Iterable<T> {
    const keys = this.keysMethod.call(this.set);
    const { next } = keys as { next: () => IteratorResult<T> };
    const iterator: Iterator<T> = {
      next: () => next.call(keys),
      return: () => (keys.return ? keys.return() : { done: true, value: undefined }),
    };
    return { [Symbol.iterator]: () => iterator };
  }
}
