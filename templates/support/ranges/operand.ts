import { failRange } from "../core/checks.js";
import type { SetLike } from "../core/set-like.js";
import type { GeneratedRanges } from "./base.js";

/** An inclusive range. */
export type Bounds<T> = readonly [lo: T, hi: T];

/** A RangeSet of any class, or what Set's own methods take. */
export type RangesLike<T> = GeneratedRanges<T> | SetLike<T>;

/** The protected members of a RangeSet, which `methods` never removes. */
export interface RangeHolder<T> {
  $count(): number;
  $lo(index: number): T;
  $hi(index: number): T;
  $seek(value: T, hint: number): number;
}

/** `value` if it is a RangeSet, from any generated folder. */
export function asRanges(value: unknown): RangeHolder<unknown> | undefined {
  const holder = (value ?? {}) as Partial<RangeHolder<unknown>>;
  return typeof holder.$seek === "function" ? (holder as RangeHolder<unknown>) : undefined;
}

/** Whether `value` can say what it holds, and is no map. */
export function isComparableSet(value: unknown): value is Pick<SetLike<unknown>, "size" | "has"> {
  const set = Object(value) as Partial<SetLike<unknown>>;
  return typeof set.size === "number" && typeof set.has === "function" && !("get" in set);
}

/** Throws for a limit of a query that is neither an integer nor an infinity. */
export function checkLimit(
  owner: string,
  method: string,
  limit: unknown,
  isInteger: boolean,
): void {
  if (isInteger || limit === Infinity || limit === -Infinity) return;
  failRange(owner, method, limit, "an integer of the set's kind");
}

/** The values that `test` accepts, lazily. */
export function* acceptedBy<T>(values: Iterable<T>, test: (value: T) => boolean): Iterable<T> {
  for (const value of values) if (test(value)) yield value;
}
