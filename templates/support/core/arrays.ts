// V8 decides for each literal and each `new Array` whether its arrays are born in the old generation.
// A class's code is shared by all its users, so once one had kept its arrays, everyone's would be
// slow to make. So generated code calls `Array` without `new`, and gets other arrays from here.

/** An array of exactly its arguments. */
export function exactArray<Items extends unknown[]>(...items: Items): Items {
  return items;
}

/** An array for `length` numbers that may be no small integers. */
export function numberArray<T = number>(length: number): T[] {
  // `Array(length)` would be converted at the first such number, which costs more than making it.
  // This site learns of fractions at once, and V8 pretenures only sites of small integers.
  const numbers = new Array<number>(length || 1);
  numbers[0] = 0.5;
  if (length === 0) numbers.pop();
  else numbers[0] = 0;
  return numbers as T[];
}

export function floatZeros(length: number): number[] {
  const zeros = numberArray(length);
  for (let i = 1; i < length; i++) zeros[i] = 0;
  return zeros;
}

/** `make` as a constructor of plain objects, which unlike a literal is no allocation site. */
export function plainConstructor(make: object): never {
  return Object.assign(make, { prototype: Object.prototype }) as never;
}

/** Whether iterating `source` just reads its elements. */
export function isPlainArray<T>(source: Iterable<T>): source is T[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype[Symbol.iterator];
}
