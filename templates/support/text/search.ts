import type { TextOperand } from "./operand.js";
import { encodeUtf8, measureUtf8 } from "./utf8.js";
import { operandScratch } from "./words.js";

/** Up to this size, trying each position costs less than making a table. */
const MAX_SHORT = 16;

function findShort(
  bytes: Uint8Array,
  from: number,
  end: number,
  part: Uint8Array,
  size: number,
): number {
  const first = part[0];
  for (let at = from; at <= end - size; at++) {
    if (bytes[at] !== first) continue;
    let matched = 1;
    while (matched < size && bytes[at + matched] === part[matched]) matched++;
    if (matched === size) return at;
  }
  return -1;
}

/** Knuth, Morris and Pratt's search, which never steps back in `bytes`. */
function findLong(
  bytes: Uint8Array,
  from: number,
  end: number,
  part: Uint8Array,
  size: number,
): number {
  // How much of a match of each length still stands when the next byte differs.
  const kept = new Int32Array(size);
  function advance(matched: number, byte: number): number {
    while (matched > 0 && part[matched] !== byte) matched = kept[matched]!;
    return part[matched] === byte ? matched + 1 : 0;
  }
  for (let length = 2; length < size; length++) {
    kept[length] = advance(kept[length - 1]!, part[length - 1]!);
  }
  for (let at = from, matched = 0; at < end; at++) {
    matched = advance(matched, bytes[at]!);
    if (matched === size) return at + 1 - size;
  }
  return -1;
}

export function findByte(bytes: Uint8Array, size: number, byte: number): number {
  for (let at = 0; at < size; at++) if (bytes[at] === byte) return at;
  return -1;
}

function utf8Of(text: TextOperand, size: number): Uint8Array {
  if (typeof text !== "string") return text.$utf8(operandScratch);
  const bytes = size <= operandScratch.length ? operandScratch : new Uint8Array(size);
  encodeUtf8(text, bytes, 0);
  return bytes;
}

/** The position of the first well-formed `text` in `[from, end)`, or -1, in linear time. */
export function findText(bytes: Uint8Array, from: number, end: number, text: TextOperand): number {
  if (typeof text === "string" && text.length > end - from) return -1;
  const size = typeof text === "string" ? measureUtf8(text) : text.$size();
  if (size === 0) return from;
  if (size > end - from) return -1;
  const part = utf8Of(text, size);
  return size <= MAX_SHORT
    ? findShort(bytes, from, end, part, size)
    : findLong(bytes, from, end, part, size);
}
