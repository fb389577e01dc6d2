/** `Uint8Array<ArrayBuffer>`, spelled so that TypeScript before 5.7 takes it too. */
export type OwnedBytes = ReturnType<Uint8Array["slice"]>;

/** `text.charCodeAt(index)`, without a method look-up that many kinds of string make megamorphic. */
function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The size of the character that a valid lead byte starts. */
export function sizeOfChar(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The size of `text` in UTF-8, or `~index` of its first lone surrogate. */
export function measureUtf8(text: string): number {
  let size = text.length;
  for (let i = 0, end = text.length; i < end; i++) {
    const unit = unitAt(text, i);
    if (unit < 0x80) continue;
    size += unit < 0x800 ? 1 : 2;
    if ((unit & 0xf800) !== 0xd800) continue;
    if (text.codePointAt(i)! <= 0xffff) return ~i;
    i++;
  }
  return size;
}

/** The longest start of well-formed `text` that takes at most `room` bytes. */
export function cutToFit(text: string, room: number): string {
  let end = 0;
  while (end < text.length) {
    const code = text.codePointAt(end)!;
    room -= code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (room < 0) break;
    end += code > 0xffff ? 2 : 1;
  }
  return text.slice(0, end);
}

/** Writes well-formed `text` to `bytes`, from `at` on. */
export function encodeUtf8(text: string, bytes: Uint8Array, at: number): void {
  for (let i = 0, end = text.length; i < end; i++) {
    let code = unitAt(text, i);
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) {
      bytes[at++] = 0xc0 | (code >> 6);
    } else {
      if ((code & 0xf800) === 0xd800) {
        code = text.codePointAt(i++)!;
        bytes[at++] = 0xf0 | (code >> 18);
        bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
      } else {
        bytes[at++] = 0xe0 | (code >> 12);
      }
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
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
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  while (start < end) {
    // In pieces, because a call takes only so many arguments.
    const stop = Math.min(start + 4096, end);
    const units: number[] = [];
    while (start < stop) {
      const size = scanChar(bytes, start, end);
      let code = size < 0 ? 0xfffd : size === 1 ? bytes[start]! : bytes[start]! & (0x7f >> size);
      for (let i = 1; i < size; i++) code = (code << 6) | (bytes[start + i]! & 0x3f);
      if (code > 0xffff) units.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
      else units.push(code);
      start += Math.abs(size);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}
