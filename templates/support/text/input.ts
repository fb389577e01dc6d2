import { checkIndex, failRange, failType, message, show } from "../core/checks.js";
import { EncodingError } from "../core/errors.js";
import { isUtf8 } from "./utf8-check.js";
import { findInvalidUtf8, measureUtf8 } from "./utf8.js";

/** A JavaScript string, or a generated string of any class. */
export type TextLike =
  string | { readonly byteLength: number; isCharBoundary(at: number): boolean };

export function isText(value: unknown): value is TextLike {
  if (typeof value === "string") return true;
  return typeof (value as { isCharBoundary?: unknown } | null)?.isCharBoundary === "function";
}

export function toText(owner: string, method: string, text: TextLike): string {
  return isText(text) ? String(text) : failType(owner, method, text, "a string");
}

export function toChar(owner: string, method: string, char: TextLike): string {
  const text = toText(owner, method, char);
  if (text.length === (text.codePointAt(0)! > 0xffff ? 2 : 1)) return text;
  failRange(owner, method, text, "one character");
}

/** The size of `text` in UTF-8. Throws for a lone surrogate. */
export function sizeOfText(owner: string, method: string, text: string): number {
  const size = measureUtf8(text);
  if (size >= 0) return size;
  throw new EncodingError(message(owner, method, `lone surrogate at ${~size} in ${show(text)}`));
}

function checkUnits(owner: string, method: string, units: ArrayLike<number>, max: number): void {
  if (typeof units !== "object" || !(units?.length >= 0)) {
    failType(owner, method, units, "an array of code units");
  }
  for (let i = 0; i < units.length; i++) {
    if ((units[i]! & max) !== units[i]) {
      throw new EncodingError(message(owner, method, `${show(units[i])} is not a code unit`));
    }
  }
}

/** `bytes` itself if it is a Uint8Array, else a checked copy. */
export function toByteArray(owner: string, method: string, bytes: ArrayLike<number>): Uint8Array {
  if (bytes instanceof Uint8Array) return bytes;
  checkUnits(owner, method, bytes, 0xff);
  return Uint8Array.from(bytes);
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

export function checkUtf8(
  owner: string,
  method: string,
  bytes: Uint8Array,
  start: number,
  end: number,
): void {
  if (isUtf8(bytes, start, end)) return;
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
  checkUnits(owner, method, units, 0xffff);
  return Array.from(units, (unit) => String.fromCharCode(unit)).join("");
}

export function replaceLoneSurrogates(text: string): string {
  return text.replace(/[\ud800-\udfff]/gu, "\ufffd");
}
