import { checkIndex, failType } from "./checks.js";
import type { Named } from "./container.js";

/** Checks that a SliceVec was given an array, or a typed array of the class named `typed`. */
export function checkBacking(owner: Named, backing: unknown, length: number, typed?: string): void {
  // By tag, because `instanceof` fails for an array from another realm.
  const isTyped = ArrayBuffer.isView(backing) && (backing as Uint8Array)[Symbol.toStringTag];
  if (!Array.isArray(backing) && isTyped !== typed) {
    failType(owner, "constructor", backing, typed ? `an array or a ${typed}` : "an array");
  }
  checkIndex(owner, "constructor", length, (backing as ArrayLike<unknown>).length + 1);
}
