import { checkIndex, failRange, failType } from "../core/checks.js";

/** The longest backing, so that every index is a small integer on every engine. */
const MAX_BACKING = 0x3fffffff;

/** Checks that a SliceVec was given an array, or a typed array of the class named `typed`. */
export function checkBacking(
  owner: string,
  backing: unknown,
  length: number,
  typed?: string,
): void {
  // By tag, because `instanceof` fails for an array from another realm.
  const isTyped = ArrayBuffer.isView(backing) && (backing as Uint8Array)[Symbol.toStringTag];
  if (!Array.isArray(backing) && isTyped !== typed) {
    failType(owner, "constructor", backing, typed ? `an array or a ${typed}` : "an array");
  }
  const slots = (backing as ArrayLike<unknown>).length;
  if (slots > MAX_BACKING) failRange(owner, "constructor", slots, "a backing length below 2^30");
  checkIndex(owner, "constructor", length, slots + 1);
}
