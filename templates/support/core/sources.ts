import { checkFunction, failType } from "./checks.js";
import { checkMember } from "./pruned.js";

/** What `Array.from` takes. */
export type Source<T> = Iterable<T> | ArrayLike<T>;

/** A callback of `from`. */
export type Mapper<From, To> = (value: From, index: number) => To;

/** An iterable as it is, and an array-like as an iterable. */
export function iterableOf<T>(owner: string, method: string, items: Source<T>): Iterable<T> {
  const source = Object(items) as T[];
  if (Symbol.iterator in source) return source;
  checkMember(owner, method, source, "iterator");
  const isArrayLike = typeof items === "object" && "length" in source;
  return isArrayLike ? ([] as T[]).values.call(source) : failType(owner, method, items, "iterable");
}

/** Whether `from` was given a mapper. As the callback of `map`, it is given an index in that place. */
export function hasMapper(Class: unknown, mapper: unknown, thisArg: unknown): boolean {
  const isCallback = typeof Class !== "function" || thisArg !== undefined;
  return mapper !== undefined && !(typeof mapper === "number" && isCallback);
}

/** The items as `mapper` changes them, lazily. */
export function* mapped<T>(
  owner: string,
  method: string,
  items: Source<unknown>,
  mapper: unknown,
  thisArg: unknown,
): Iterable<T> {
  checkFunction(owner, method, mapper);
  let index = 0;
  for (const item of iterableOf(owner, method, items)) {
    yield (mapper as Mapper<unknown, T>).call(thisArg, item, index++);
  }
}
