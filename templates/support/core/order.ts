export type Comparator<T> = (a: T, b: T) => number;

/** SameValueZero: `===`, except that NaN equals itself. */
export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

/** Orders by `<`, with NaN last. */
export function compareValues<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Like `compareValues`, with `undefined` after everything, where Array's `sort` puts it. */
export function compareDefined<T>(a: T, b: T): number {
  return compareValues(a, b) || Number(a === undefined) - Number(b === undefined);
}

/** What `<` would compare. A symbol, or an object that has no such value, counts as NaN. */
function comparable(value: unknown): unknown {
  if (typeof value === "symbol") return NaN;
  if (Object(value) !== value) return value;
  const object = value as Partial<Record<string | symbol, (hint: string) => unknown>>;
  // In the language's own order.
  for (const method of [Symbol.toPrimitive, "valueOf", "toString"]) {
    const result = object[method] ? object[method]("number") : object;
    if (Object(result) !== result) return comparable(result);
  }
  return NaN;
}

function rankOf(value: unknown): number {
  return value === undefined ? 3 : Number.isNaN(value) ? 2 : typeof value === "string" ? 1 : 0;
}

/** A total order for values of any type: numbers, then text, each by `<`, then NaN, then `undefined`. */
export function compareAny(a: unknown, b: unknown): number {
  const ours = comparable(a);
  const theirs = comparable(b);
  return Math.sign(rankOf(ours) - rankOf(theirs)) || compareValues(ours, theirs);
}

/** `compare` on copies of two records, so that what it does to them is lost. */
export function onCopies<T>(compare: Comparator<T>): Comparator<T> {
  return (a, b) => compare({ ...a }, { ...b });
}

/** The order of a typed array's `sort`: by value, -0 before 0, NaN last. */
export function floatPrecedes(a: number, b: number): boolean {
  return a < b || (a === b ? 1 / a < 1 / b : !Number.isNaN(a) && Number.isNaN(b));
}

/** `floatPrecedes` as a comparator. */
export function compareFloats(a: number, b: number): number {
  return floatPrecedes(a, b) ? -1 : Number(floatPrecedes(b, a));
}

/** Turns -0 into 0, as Set and Map do with their keys. */
export function positiveZero<T>(key: T): T {
  return (typeof key === "number" ? key + 0 : key) as T;
}

/** For items of unknown type: numbers go by value, and anything else as Array sorts it. */
export function defaultOrder<T>(items: T[]): Comparator<T> | undefined {
  if (items.every((item) => typeof item === "bigint")) return compareValues;
  return items.every((item) => typeof item === "number")
    ? (compareFloats as Comparator<T>)
    : undefined;
}
