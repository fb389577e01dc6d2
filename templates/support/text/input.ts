// Bytes and UTF-16 code units as arguments.

import { checkIndex, failType, message, show } from "../core/checks.js";
import { EncodingError } from "../core/errors.js";
import { findInvalidUtf8 } from "./utf8-check.js";

/** A buffer, a view of one, or an array of byte values. */
export type ByteSource = ArrayLike<number> | ArrayBufferLike | ArrayBufferView;

/** The index of the first value that is not an integer from 0 to `max`, or -1. */
function findNonUnit(units: ArrayLike<unknown>, max: number): number {
  for (let i = 0, end = units.length; i < end; i++) {
    const unit = units[i];
    if (typeof unit !== "number" || (unit & max) !== unit) return i;
  }
  return -1;
}

function toUnits(owner: string, method: string, value: unknown, max: number): ArrayLike<number> {
  const units = value as ArrayLike<number>;
  if (typeof value !== "object" || value === null || !(units.length >= 0)) {
    failType(owner, method, value, "an array of code units");
  }
  const at = findNonUnit(units, max);
  if (at < 0) return units;
  throw new EncodingError(message(owner, method, `${show(units[at])} is not a code unit`));
}

/** Whether a typed array of a wider type holds only byte values, and so is a list of them. */
function listsBytes(view: ArrayBufferView): boolean {
  const list = view as ArrayBufferView & ArrayLike<unknown>;
  return "length" in view && list.length < view.byteLength && findNonUnit(list, 0xff) < 0;
}

/** The memory of a buffer or a view, or a checked copy of a list. */
export function toByteArray(owner: string, method: string, source: ByteSource): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (ArrayBuffer.isView(source) && !listsBytes(source)) {
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  }
  // By its tag, since it may be shared or from another realm.
  const isBuffer = Object.prototype.toString.call(source).endsWith("ArrayBuffer]");
  if (isBuffer) return new Uint8Array(source as ArrayBuffer);
  return Uint8Array.from(toUnits(owner, method, source, 0xff));
}

export function checkSpan(
  owner: string,
  method: string,
  start: number,
  end: number,
  length: number,
): void {
  checkIndex(owner, method, end, length + 1);
  checkIndex(owner, method, start, end + 1);
}

/** Throws for a span that is not valid UTF-8. */
export function failUtf8(
  owner: string,
  method: string,
  bytes: Uint8Array,
  start: number,
  end: number,
): never {
  const at = findInvalidUtf8(bytes, start, end);
  const problem = `invalid UTF-8 at byte ${at} (0x${bytes[at]!.toString(16)})`;
  throw new EncodingError(message(owner, method, problem));
}

/** UTF-16 code units as a string, with any lone surrogates still in it. */
export function unitsToText(
  owner: string,
  method: string,
  units: ArrayLike<number> | string,
): string {
  if (typeof units === "string") return units;
  const checked = toUnits(owner, method, units, 0xffff);
  return Array.from(checked, (unit) => String.fromCharCode(unit)).join("");
}

export function replaceLoneSurrogates(text: string): string {
  return text.replace(/[\ud800-\udfff]/gu, "\ufffd");
}
