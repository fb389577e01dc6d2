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
