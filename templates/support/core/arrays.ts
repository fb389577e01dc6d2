// V8 decides for each literal and each `new Array` whether its arrays are born in the old generation.
// A class's code is shared by all its users, so once one had kept its arrays, everyone's would be
// slow to make. So generated code calls `Array` without `new`, and gets other arrays from here.

/** An array of exactly its arguments. */
export function exactArray<Items extends unknown[]>(...items: Items): Items {
  return items;
}

/** Whether iterating `source` just reads its elements. */
export function isPlainArray<T>(source: Iterable<T>): source is T[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype[Symbol.iterator];
}
