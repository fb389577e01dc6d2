import type { Ledger } from "./ledger.js";

/** Where an iterator of a SmallSet or SmallMap stands. */
export interface Cursor<T> {
  /** The ticket (see `Ledger`) to go on from while inline, or -1 once it is closed. */
  ticket: number;
  /** The native collection that the entries were in at its last step, and its place there. */
  heap: object | null;
  native: Iterator<T, undefined> | null;
}

/** Moves a cursor after entries that have gone inline, or to `heap`, whose start is `native`. */
export function follow<T>(
  cursor: Cursor<T>,
  heap: object | null,
  native: Iterator<T, undefined> | null,
  watch: number | Ledger,
): void {
  if (cursor.ticket >= 0 && typeof watch !== "number") {
    if (cursor.native !== null) cursor.ticket = watch.landing(cursor.heap!, cursor.native);
    for (let i = native ? watch.indexOf(cursor.ticket) : 0; i > 0; i--) native!.next();
    cursor.native = native;
  }
  cursor.heap = heap;
}

/** Sets a field past a Proxy's `set` trap, so that iterating does not count as a change. */
export function setUnobserved(target: object, key: string, value: unknown): void {
  Reflect.defineProperty(target, key, { value });
}
