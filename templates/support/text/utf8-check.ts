import { decodeUtf8, isContinuation } from "./utf8.js";

// An automaton over bytes. Its states count the continuation bytes that are due, or stand for a lead
// byte that narrows the next one, to rule out overlong forms, surrogates and values past U+10FFFF.
const VALID = 0;
const INVALID = 8;

const NEXT = /* @__PURE__ */ (() => {
  const [AFTER_E0, AFTER_ED, AFTER_F0, AFTER_F4] = [4, 5, 6, 7];
  const table = new Uint16Array((INVALID + 1) << 8).fill(INVALID << 8);
  const on = (state: number, first: number, last: number, next: number): unknown =>
    table.fill(next << 8, (state << 8) + first, (state << 8) + last + 1);
  on(VALID, 0x00, 0x7f, VALID);
  on(VALID, 0xc2, 0xdf, 1);
  on(VALID, 0xe1, 0xef, 2);
  on(VALID, 0xf1, 0xf3, 3);
  on(VALID, 0xe0, 0xe0, AFTER_E0);
  on(VALID, 0xed, 0xed, AFTER_ED);
  on(VALID, 0xf0, 0xf0, AFTER_F0);
  on(VALID, 0xf4, 0xf4, AFTER_F4);
  on(AFTER_E0, 0xa0, 0xbf, 1);
  on(AFTER_ED, 0x80, 0x9f, 1);
  on(AFTER_F0, 0x90, 0xbf, 2);
  on(AFTER_F4, 0x80, 0x8f, 2);
  for (let due = 1; due <= 3; due++) on(due, 0x80, 0xbf, due - 1);
  return table;
})();

/** Whether `[start, end)` is valid UTF-8. It has no branch on the bytes. */
export function isUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  let state = VALID;
  for (let i = start; i < end; i++) state = NEXT[state | bytes[i]!]!;
  return state === VALID;
}

/** The size of the character at `at`, or minus the number of bytes that one U+FFFD replaces. */
function scanChar(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4 || at + 1 === end) return -1;
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  const second = bytes[at + 1]!;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return -1;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return -1;
  if (lead < 0xe0) return 2;
  if (at + 2 === end || !isContinuation(bytes[at + 2]!)) return -2;
  if (lead < 0xf0) return 3;
  return at + 3 === end || !isContinuation(bytes[at + 3]!) ? -3 : 4;
}

/** The position of the first invalid sequence in `[start, end)`, or -1. */
export function findInvalidUtf8(bytes: Uint8Array, start: number, end: number): number {
  while (start < end) {
    const size = scanChar(bytes, start, end);
    if (size < 0) return start;
    start += size;
  }
  return -1;
}

/** Decodes `[start, end)`, with U+FFFD for invalid sequences as TextDecoder places it. */
export function decodeLossy(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = findInvalidUtf8(bytes, start, end); at >= 0;) {
    text += `${decodeUtf8(bytes, start, at)}\ufffd`;
    start = at - scanChar(bytes, at, end);
    at = findInvalidUtf8(bytes, start, end);
  }
  return text + decodeUtf8(bytes, start, end);
}
