import { BuiltinIterator, type ListIterator } from "../core/base.js";
import { charIn, decodeUtf8, sizeOfChar } from "./utf8.js";

class CharIterator extends BuiltinIterator<string> {
  declare private readonly bytes: Uint8Array;
  declare private at: number;

  constructor(bytes: Uint8Array) {
    super();
    this.bytes = bytes;
    this.at = 0;
  }

  next(): IteratorResult<string, undefined> {
    const { bytes, at } = this;
    const done = at === bytes.length;
    if (!done) this.at = at + sizeOfChar(bytes[at]!);
    const value = done ? undefined : charIn(bytes, at);
    // One result literal, so that the optimizer can remove it.
    return { value, done } as IteratorResult<string, undefined>;
  }
}

/** Iterates over a copy of the first `size` bytes. Long text is decoded only as far as it is read. */
export function charsOf(bytes: Uint8Array, size: number): ListIterator<string> {
  // For short text a string is the cheaper copy.
  if (size <= 256) return decodeUtf8(bytes, 0, size)[Symbol.iterator]() as never;
  return new CharIterator(bytes.slice(0, size)) as never;
}
