import { CapacityError } from "./errors.js";

/** The most items, bytes or ranges that a spilling container holds. */
export const MAX_LENGTH: number = 1 << 26;

/** Shows a value in a message, without running any of its code. */
export function show(value: unknown): string {
  return Object(value) === value ? typeof value : String(value).slice(0, 60);
}

/** `owner` is the name of the class, which survives minifying. */
export function message(owner: string, method: string, problem: string): string {
  return `${owner}.${method}: ${problem}`;
}

export function failType(owner: string, method: string, value: unknown, wanted: string): never {
  const problem = `${show(value)} is not ${wanted}`;
  throw new TypeError(message(owner, method, problem));
}

export function failRange(owner: string, method: string, value: unknown, wanted: string): never {
  const problem = `${show(value)} is not ${wanted}`;
  throw new RangeError(message(owner, method, problem));
}

export function failCapacity(
  owner: string,
  method: string,
  capacity: number,
  element: unknown,
): never {
  const problem = `${show(element)} is not within capacity ${capacity}`;
  throw new CapacityError(message(owner, method, problem), capacity, element);
}

/** Whether `index` is an integer from 0 up to, but not including, `bound`. */
export function isIndex(index: number, bound: number): boolean {
  return index >= 0 && index < bound && Number.isInteger(index);
}

export function failIndex(owner: string, method: string, index: number, bound: number): never {
  failRange(owner, method, index, `an integer in [0, ${bound})`);
}

export function checkIndex(owner: string, method: string, index: number, bound: number): void {
  if (!isIndex(index, bound)) failIndex(owner, method, index, bound);
}

export function checkCount(owner: string, method: string, count: number): void {
  checkIndex(owner, method, count, Infinity);
}

export function checkEntry(owner: string, method: string, entry: unknown): void {
  if (Object(entry) !== entry) failType(owner, method, entry, "a [key, value] entry");
}

export function checkFunction(owner: string, method: string, callback: unknown): void {
  if (typeof callback !== "function") failType(owner, method, callback, "a function");
}

/** Like `checkFunction`, but lets `null` through to fail if it is called. Programs rely on that. */
export function checkCallback(owner: string, method: string, callback: unknown): void {
  if (typeof callback !== "function" && callback !== null) {
    failType(owner, method, callback, "a function");
  }
}

/** The least power of two at or above `count`, which is from 1 to 2^30. */
export function nextPowerOfTwo(count: number): number {
  return 1 << (32 - Math.clz32(count - 1));
}

/** Resolves a position as Array does: it counts from the end when negative, and is clamped. */
export function relative(position: number, length: number): number {
  const index = Math.trunc(position) || 0;
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}
