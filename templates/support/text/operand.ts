// Text as an argument: a plain string, or a generated one of any class and from any folder.

import { failRange, failType, message, show } from "../core/checks.js";
import { EncodingError } from "../core/errors.js";
import type { GeneratedText } from "./base.js";
import { boundaryAtOrBefore, cutToFit, decodeUtf8, measureUtf8 } from "./utf8.js";
import { operandScratch } from "./words.js";

/** A JavaScript string, or a generated string of any class. */
export type TextLike =
  string | GeneratedText | { readonly byteLength: number; isCharBoundary(at: number): boolean };

/** The protected members of a generated string, which `methods` never removes. */
interface Utf8Holder {
  $size(): number;
  $utf8(spare: Uint8Array): Uint8Array;
}

export type TextOperand = string | Utf8Holder;

/** What to do with text that does not fit: throw, answer `false`, or keep what fits. */
export type TextOverflow = "throw" | "refuse" | "cut";

/** `value` as an operand, or `undefined` if it is no text. */
export function asText(value: unknown): TextOperand | undefined {
  if (typeof value === "string") return value;
  const object = (value ?? {}) as { $utf8?: unknown; isCharBoundary?: unknown };
  if (typeof object.$utf8 === "function") return value as Utf8Holder;
  return typeof object.isCharBoundary === "function" ? String(value) : undefined;
}

export function toText(owner: string, method: string, value: unknown): TextOperand {
  return asText(value) ?? failType(owner, method, value, "a string");
}

export function plainText(text: TextOperand): string {
  return typeof text === "string" ? text : decodeUtf8(text.$utf8(operandScratch), 0, text.$size());
}

/** The characters of `source` if it is text, for a mapper. Anything else stays as it is. */
export function piecesOf(source: unknown): Iterable<unknown> {
  const text = asText(source);
  return text === undefined ? (source as Iterable<unknown>) : plainText(text);
}

export function toChar(owner: string, method: string, value: unknown): string {
  const char = plainText(toText(owner, method, value));
  if (char.length === (char.codePointAt(0)! > 0xffff ? 2 : 1)) return char;
  failRange(owner, method, char, "one character");
}

const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** The size of `text` in UTF-8, or just some number above `room`. Throws for a lone surrogate. */
export function sizeWithin(owner: string, method: string, text: TextOperand, room: number): number {
  if (typeof text !== "string") return text.$size();
  // Engines answer this at once for Latin-1 text, however long.
  if (text.length > room && !LONE_SURROGATE.test(text)) return text.length;
  const size = measureUtf8(text);
  if (size >= 0) return size;
  throw new EncodingError(message(owner, method, `lone surrogate at ${~size} in ${show(text)}`));
}

/** `value` as an operand that has no lone surrogate. */
export function toWellFormedText(owner: string, method: string, value: unknown): TextOperand {
  const text = toText(owner, method, value);
  // Measuring is the quicker check for short text.
  if (typeof text === "string") sizeWithin(owner, method, text, 32);
  return text;
}

/** The whole characters at the start of `text`, which is longer, that fit in `room` bytes. */
export function fittingPart(text: TextOperand, room: number): string {
  if (typeof text === "string") return cutToFit(text, room);
  const bytes = text.$utf8(operandScratch);
  return decodeUtf8(bytes, 0, boundaryAtOrBefore(bytes, room));
}
