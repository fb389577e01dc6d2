import type { Watch } from "./watch.js";

/**
 * A set's or map's one state field. Inline, it is the length with the watch in the bits above it,
 * or an object if those do not fit. Spilled, it is the native collection.
 */
export type KeyedState<Heap> = number | { size: number; $watch: Watch } | Heap;

/** The state for a length of `bits` bits. Browsers box a number of more than 30. */
export function packState(length: number, bits: number, watch: Watch): KeyedState<never> {
  const fits = typeof watch === "number" && watch >> (30 - bits) === 0;
  return fits ? (watch << bits) | length : { size: length, $watch: watch };
}

/** Asking whether an object is frozen is slow, and a failed write is slower. So the first fails. */
export const frozen: { wasMet: boolean } = { wasMet: false };

/** Whether Vue has put a Proxy around an owner. A tag keeps it away from containers, but not from those. */
export function isReactive(owner: object): boolean {
  return (owner as { __v_raw?: object }).__v_raw !== undefined;
}

/** Sets a field past a Proxy's `set` trap, so that iterating does not count as a change. */
export function setUnobserved(target: object, key: string, value: unknown): void {
  Reflect.defineProperty(target, key, { value });
}
