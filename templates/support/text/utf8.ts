/** `Uint8Array<ArrayBuffer>`, spelled so that TypeScript before 5.7 takes it too. */
export type OwnedBytes = ReturnType<Uint8Array["slice"]>;

/** `text.charCodeAt(index)`, without a method look-up that many kinds of string make megamorphic. */
export function unitAt(text: string, index: number): number {
  return String.prototype.charCodeAt.call(text, index);
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The size of the character that a valid lead byte starts. */
export function sizeOfChar(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Where the character starts that the byte at `at` belongs to. */
export function boundaryAtOrBefore(bytes: Uint8Array, at: number): number {
  while (isContinuation(bytes[at]!)) at--;
  return at;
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

/** The code point that starts at `at` in valid UTF-8. */
export function codePointIn(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return lead;
  const size = sizeOfChar(lead);
  let code = lead & (0x7f >> size);
  for (let i = 1; i < size; i++) code = (code << 6) | (bytes[at + i]! & 0x3f);
  return code;
}

/** The character that starts at `at` in valid UTF-8. */
export function charIn(bytes: Uint8Array, at: number): string {
  const code = codePointIn(bytes, at);
  return code > 0xffff ? String.fromCodePoint(code) : String.fromCharCode(code);
}

function decodePiece(bytes: Uint8Array, start: number, end: number): string {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (!isContinuation(bytes[at]!)) count += bytes[at]! < 0xf0 ? 1 : 2;
  }
  if (count === 1) return charIn(bytes, start);
  const units = new Array<number>(count);
  for (let at = start, i = 0; at < end; at += sizeOfChar(bytes[at]!)) {
    const code = codePointIn(bytes, at);
    if (code > 0xffff) units[i++] = 0xd7c0 + (code >> 10);
    units[i++] = code > 0xffff ? 0xdc00 | (code & 0x3ff) : code;
  }
  return String.fromCharCode.apply(null, units);
}

/** Decodes `[start, end)`, which is valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  while (start < end) {
    // In pieces, because a call takes only so many arguments.
    const stop = end - start > 4096 ? boundaryAtOrBefore(bytes, start + 4096) : end;
    text += decodePiece(bytes, start, stop);
    start = stop;
  }
  return text;
}
