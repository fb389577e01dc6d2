// V8 decides for each literal and each `new Array` whether its arrays are born in the old generation.
// A class's code is shared by all its users, so once one had kept its arrays, everyone's would be
// slow to make. So generated code calls `Array` without `new`, and gets other arrays from here.

/** An array of exactly its arguments. */
export function exactArray<Items extends unknown[]>(...items: Items): Items {
  return items;
}

/** It has held a fraction, so its copies keep numbers unboxed. */
const ZEROS = /* @__PURE__ */ (() => Array<number>(64).fill(0.5).fill(0))();

/** An array for `length` numbers that may be no small integers. A short one starts as zeros. */
export function numberArray<T = number>(length: number): T[] {
  // `Array(length)` is converted at the first such number, which costs more than making it.
  return length <= ZEROS.length ? (ZEROS.slice(0, length) as T[]) : Array<T>(length);
}

/** `make` as a constructor of plain objects, which unlike a literal is no allocation site. */
export function plainConstructor(make: object): never {
  return Object.assign(make, { prototype: Object.prototype }) as never;
}

/** Whether iterating `source` just reads its elements. */
export function isPlainArray<T>(source: Iterable<T>): source is T[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype[Symbol.iterator];
}
