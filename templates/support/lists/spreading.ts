import { nameOf } from "../core/name.js";
import { checkMember, lacks } from "../core/pruned.js";
import type { List } from "./types.js";

/** What `concat`, `flat` and `flatMap` spread: an array, a vector or a deque. */
export type Nested<T> = readonly T[] | (List<T> & { getUnchecked(index: number): T });

type Lower = [never, 0, 1, 2, 3, 4, 5, 6, 7];

/** The items of `Outer`, with `Depth` levels of lists among them spread. */
export type Flat<Outer, Depth extends number> =
  Outer extends Iterable<infer T> ? Spread<T, Depth> : unknown;

type Spread<T, Depth extends number> = Depth extends 0
  ? T
  : T extends Nested<infer Inner>
    ? Spread<Inner, Lower[Depth] extends number ? Lower[Depth] : 7>
    : T;

/** A vector or deque of any class as an array, and any other value as it is. */
export function unwrapped(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const isList = "$name" in value && ("length" in value || lacks(value, "length"));
  if (!isList) return value;
  checkMember(nameOf(value), "spread", value, "iterator");
  return Array.from(value as ArrayLike<unknown>);
}

/** Adds `value` to `items`, or its own items, `depth` levels down. */
export function spreadInto(items: unknown[], value: unknown, depth: number): void {
  const inner = depth > 0 ? unwrapped(value) : undefined;
  if (Array.isArray(inner)) spreadEach(items, inner, depth - 1);
  else items.push(value);
}

/** Apart from `spreadInto`, which would not be inlined if it called itself. */
function spreadEach(items: unknown[], array: unknown[], depth: number): void {
  for (let i = 0; i < array.length; i++) {
    if (!(i in array)) continue;
    if (depth > 0) spreadInto(items, array[i], depth);
    else items.push(array[i]);
  }
}
