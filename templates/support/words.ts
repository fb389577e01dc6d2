import { isIndex } from "./checks.js";
import { encodeUtf8, measureUtf8 } from "./utf8.js";

// Inline text is packed three bytes to a word, the first byte highest, so that comparing words
// compares text. A fourth byte would leave the 31-bit small integers of browsers and box the field.

/** Where packed text is unpacked to be worked on. It holds nothing from one call to the next. */
export const scratch: Uint8Array = /* @__PURE__ */ new Uint8Array(132);

/** The three bytes from `at` as a word, with zeros for those from `end` on. */
export function packWord(bytes: Uint8Array, at: number, end: number): number {
  if (at >= end) return 0;
  const first = bytes[at]! << 16;
  if (at + 2 < end) return first | (bytes[at + 1]! << 8) | bytes[at + 2]!;
  return at + 1 < end ? first | (bytes[at + 1]! << 8) : first;
}

export function unpackWord(word: number, at: number): void {
  scratch[at] = word >> 16;
  scratch[at + 1] = word >> 8;
  scratch[at + 2] = word;
}

/** Encodes `text` into `scratch` and returns its size, or -1 if it is ill-formed or too long. */
export function encodeToScratch(text: string, capacity: number): number {
  const size = text.length > capacity ? -1 : measureUtf8(text);
  if (size < 0 || size > capacity) return -1;
  encodeUtf8(text, scratch, 0);
  return size;
}

/** Whether `[start, end)` is a valid span of a Uint8Array, and at most `capacity` long. */
export function isShortSpan(
  bytes: ArrayLike<number>,
  start: number,
  end: number,
  capacity: number,
): bytes is Uint8Array {
  return (
    bytes instanceof Uint8Array &&
    isIndex(end, bytes.length + 1) &&
    isIndex(start, end + 1) &&
    end - start <= capacity
  );
}
