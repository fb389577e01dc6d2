// Valid UTF-8 against an operand. A plain string is read as it is, up to the first difference.

import { mix } from "../core/hash.js";
import type { TextOperand } from "./operand.js";
import { codePointIn, sizeOfChar, unitAt } from "./utf8.js";
import { operandScratch } from "./words.js";

/** What `orderOf` gives for bytes that hold all of the operand, and more. */
const LONGER = 2;

function orderOfString(bytes: Uint8Array, at: number, end: number, text: string): number {
  for (let i = 0, length = text.length; i < length; i++) {
    if (at === end) return -1;
    const ours = codePointIn(bytes, at);
    const unit = unitAt(text, i);
    const theirs = (unit & 0xfc00) === 0xd800 ? text.codePointAt(i++)! : unit;
    if (ours !== theirs) return ours < theirs ? -1 : 1;
    at += sizeOfChar(bytes[at]!);
  }
  return at === end ? 0 : LONGER;
}

/** How `[at, end)` sorts against `text`: -1, 0, 1 or `LONGER`. */
function orderOf(bytes: Uint8Array, at: number, end: number, text: TextOperand): number {
  if (typeof text === "string") return orderOfString(bytes, at, end, text);
  const theirs = text.$utf8(operandScratch);
  for (let i = 0, size = text.$size(); i < size; i++, at++) {
    if (at === end) return -1;
    if (bytes[at] !== theirs[i]) return bytes[at]! < theirs[i]! ? -1 : 1;
  }
  return at === end ? 0 : LONGER;
}

export function compareUtf8(bytes: Uint8Array, size: number, text: TextOperand): number {
  return Math.sign(orderOf(bytes, 0, size, text));
}

export function equalsUtf8(bytes: Uint8Array, size: number, text: TextOperand): boolean {
  const mayMatch =
    typeof text === "string"
      ? text.length <= size && size <= 3 * text.length
      : text.$size() === size;
  return mayMatch && orderOf(bytes, 0, size, text) === 0;
}

/** Whether `[at, end)`, which is whole characters, starts with `text`. */
export function hasTextAt(bytes: Uint8Array, at: number, end: number, text: TextOperand): boolean {
  if ((typeof text === "string" ? text.length : text.$size()) > end - at) return false;
  const order = orderOf(bytes, at, end, text);
  return order === 0 || order === LONGER;
}

/** Mixes the size, and then three bytes at a time, as packed text holds them. */
export function hashUtf8(bytes: Uint8Array, size: number): number {
  let hash = mix(1, ~size);
  for (let at = 0; at < size; at += 3) {
    const second = at + 1 < size ? bytes[at + 1]! : 0;
    const third = at + 2 < size ? bytes[at + 2]! : 0;
    hash = mix(hash, (bytes[at]! << 16) | (second << 8) | third);
  }
  return hash;
}
