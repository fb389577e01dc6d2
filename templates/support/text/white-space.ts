import { boundaryAtOrBefore, codePointIn, sizeOfChar } from "./utf8.js";

/** Unicode White_Space, which unlike `\s` has U+0085 and lacks U+FEFF. */
function isWhiteSpace(code: number): boolean {
  if (code < 0x1680) {
    return code === 0x20 || (code >= 0x09 && code <= 0x0d) || code === 0x85 || code === 0xa0;
  }
  if (code <= 0x200a) return code === 0x1680 || code >= 0x2000;
  return [0x2028, 0x2029, 0x202f, 0x205f, 0x3000].indexOf(code) >= 0;
}

/** Where the white space at the start of `[0, end)` ends. */
export function trimmedStart(bytes: Uint8Array, end: number): number {
  let start = 0;
  while (start < end && isWhiteSpace(codePointIn(bytes, start))) start += sizeOfChar(bytes[start]!);
  return start;
}

/** Where the white space at the end of `[0, end)` starts. */
export function trimmedEnd(bytes: Uint8Array, end: number): number {
  while (end > 0) {
    const last = boundaryAtOrBefore(bytes, end - 1);
    if (!isWhiteSpace(codePointIn(bytes, last))) break;
    end = last;
  }
  return end;
}
