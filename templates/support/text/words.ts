import { encodeUtf8, measureUtf8 } from "./utf8.js";

// Inline text is packed three bytes to a word, the first byte highest, so that comparing words
// compares text. A fourth byte would leave the 31-bit small integers of browsers and box the field.

const MAX_BYTES = 129;

/** Where packed text is unpacked to be worked on. It holds nothing from one call to the next. */
export const scratch: Uint8Array = /* @__PURE__ */ new Uint8Array(MAX_BYTES);

/** The same for an argument, so that it can be read beside the text in `scratch`. */
export const operandScratch: Uint8Array = /* @__PURE__ */ new Uint8Array(MAX_BYTES);

/** The mask that keeps a word's first `count` bytes is at `MAX_BYTES + count`, for any `count`. */
const MASKS = /* @__PURE__ */ (() =>
  new Int32Array(2 * MAX_BYTES)
    .fill(0xff0000, MAX_BYTES + 1)
    .fill(0xffff00, MAX_BYTES + 2)
    .fill(0xffffff, MAX_BYTES + 3))();

/** The three bytes from `at` as a word, with zeros after the first `count`. It has no branch. */
export function packWord(bytes: Uint8Array, at: number, count: number): number {
  return ((bytes[at]! << 16) | (bytes[at + 1]! << 8) | bytes[at + 2]!) & MASKS[MAX_BYTES + count]!;
}

/** Where `word` has the ASCII byte that `pattern` has three times, as the high bit of each such byte. */
export function matchesIn(word: number, pattern: number): number {
  const differences = word ^ pattern;
  // Adding carries into the high bit of every byte that has a low bit set.
  return ~(((differences & 0x7f7f7f) + 0x7f7f7f) | differences) & 0x808080;
}

/** The position of the first of `matches` in the word at `start`, or -1 if that is past the text. */
export function firstMatch(matches: number, start: number, size: number): number {
  const at = start + (Math.clz32(matches) >> 3) - 1;
  return at < size ? at : -1;
}

export function copyToScratch(bytes: Uint8Array, start: number, end: number): Uint8Array {
  for (let i = start; i < end; i++) scratch[i - start] = bytes[i]!;
  return scratch;
}

export function unpackWord(word: number, bytes: Uint8Array, at: number): void {
  bytes[at] = word >> 16;
  bytes[at + 1] = word >> 8;
  bytes[at + 2] = word;
}

/** Encodes `text` into `scratch` and returns its size, or -1 if it is ill-formed or too long. */
export function encodeToScratch(text: string, capacity: number): number {
  const size = text.length > capacity ? -1 : measureUtf8(text);
  if (size < 0 || size > capacity) return -1;
  encodeUtf8(text, scratch, 0);
  return size;
}

/** Whether `[start, end)` is a valid span of `bytes`, and at most `capacity` long. */
export function isShortSpan(
  bytes: Uint8Array,
  start: number,
  end: number,
  capacity: number,
): boolean {
  return (
    (start | 0) === start &&
    (end | 0) === end &&
    start >= 0 &&
    start <= end &&
    end <= bytes.length &&
    end - start <= capacity
  );
}
