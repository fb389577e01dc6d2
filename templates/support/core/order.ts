export type Comparator<T> = (a: T, b: T) => number;

/** SameValueZero: `===`, except that NaN equals itself. */
export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

/** Orders by `<`, with NaN last. */
export function compareValues<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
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
