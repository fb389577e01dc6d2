import { checkIndex, failCapacity, failRange, failType, isIndex } from "../core/checks.js";
import { OldContainer } from "../core/container.js";
import { mix } from "../core/hash.js";
import { checkSpan, isText, sizeOfText, type TextLike, toText } from "./input.js";
import { decodeUtf8, encodeUtf8, isContinuation, type OwnedBytes, sizeOfChar } from "./utf8.js";

/** The reading methods of generated strings. Every position counts UTF-8 bytes. */
export abstract class TextView extends OldContainer implements Iterable<string> {
  abstract readonly byteLength: number;
  abstract byteAt(index: number): number | undefined;

  /** An array that starts with the contents. It is valid until the next call on any string. */
  protected abstract open(): Uint8Array;

  get isEmpty(): boolean {
    return this.byteLength === 0;
  }

  /** Whether a character starts at `at`, or the text ends there. */
  isCharBoundary(at: number): boolean {
    return isIndex(at, this.byteLength + 1) && !isContinuation(this.byteAt(at) ?? 0);
  }

  /** The text in `[start, end)`. Both must be character boundaries. */
  slice(start = 0, end: number = this.byteLength): string {
    return this.textBetween("slice", start, end);
  }

  /** The byte position of the first `text` at or after `from`, or -1. */
  indexOf(text: TextLike, from = 0): number {
    return this.locate("indexOf", text, from);
  }

  includes(text: TextLike, from = 0): boolean {
    return this.locate("includes", text, from) >= 0;
  }

  startsWith(text: TextLike): boolean {
    const prefix = this.encoded("startsWith", text);
    return this.matches(this.open(), 0, prefix);
  }

  endsWith(text: TextLike): boolean {
    const suffix = this.encoded("endsWith", text);
    return this.matches(this.open(), this.byteLength - suffix.length, suffix);
  }

  /** Whether `other`, a generated string of any class or a plain one, is the same text. */
  equals(other: TextLike): boolean {
    return isText(other) && String(other) === this.toString();
  }

  /** The order of the UTF-8 bytes, which is that of the code points: -1, 0 or 1. */
  compare(other: TextLike): number {
    const theirs = this.encoded("compare", other);
    const ours = this.open();
    const length = this.byteLength;
    for (let i = 0; i < length && i < theirs.length; i++) {
      if (ours[i] !== theirs[i]) return ours[i]! < theirs[i]! ? -1 : 1;
    }
    return Math.sign(length - theirs.length);
  }

  /** A 32-bit hash that is the same for the same text in every string class. */
  hashCode(): number {
    const bytes = this.open();
    const length = this.byteLength;
    let hash = mix(1, ~length);
    for (let at = 0; at < length; at += 3) {
      const second = at + 1 < length ? bytes[at + 1]! : 0;
      hash = mix(hash, (bytes[at]! << 16) | (second << 8) | (at + 2 < length ? bytes[at + 2]! : 0));
    }
    return hash;
  }

  /** A copy of the UTF-8 bytes. */
  toBytes(): OwnedBytes {
    return this.open().slice(0, this.byteLength);
  }

  /** Copies the bytes to `target` at `offset` and returns their count, or throws if they don't fit. */
  writeTo(target: Uint8Array, offset = 0): number {
    if (!ArrayBuffer.isView(target))
      failType(this[Symbol.toStringTag], "writeTo", target, "a Uint8Array");
    checkIndex(this[Symbol.toStringTag], "writeTo", offset, target.length + 1);
    const length = this.byteLength;
    const room = target.length - offset;
    if (length > room) failCapacity(this[Symbol.toStringTag], "writeTo", room, this.toString());
    const bytes = this.open();
    if (length > 64) target.set(bytes.subarray(0, length), offset);
    else for (let i = 0; i < length; i++) target[offset + i] = bytes[i]!;
    return length;
  }

  /** Yields the characters of the text as it was when iteration began. */
  [Symbol.iterator](): IterableIterator<string> {
    return this.toString()[Symbol.iterator]();
  }

  override toString(): string {
    return decodeUtf8(this.open(), 0, this.byteLength);
  }

  toJSON(): string {
    return this.toString();
  }

  protected inspected(): unknown {
    return this.toString();
  }

  protected checkBoundary(method: string, at: number): void {
    checkIndex(this[Symbol.toStringTag], method, at, this.byteLength + 1);
    if (!this.isCharBoundary(at))
      failRange(this[Symbol.toStringTag], method, at, "a character boundary");
  }

  protected textBetween(method: string, start: number, end: number): string {
    checkSpan(this[Symbol.toStringTag], method, start, end, this.byteLength);
    this.checkBoundary(method, start);
    this.checkBoundary(method, end);
    return decodeUtf8(this.open(), start, end);
  }

  /** The position after the character that starts at `at`. */
  protected endOfChar(method: string, at: number): number {
    checkIndex(this[Symbol.toStringTag], method, at, this.byteLength);
    this.checkBoundary(method, at);
    return at + sizeOfChar(this.byteAt(at)!);
  }

  private encoded(method: string, value: TextLike): Uint8Array {
    const text = toText(this[Symbol.toStringTag], method, value);
    const bytes = new Uint8Array(sizeOfText(this[Symbol.toStringTag], method, text));
    encodeUtf8(text, bytes, 0);
    return bytes;
  }

  private locate(method: string, text: TextLike, from: number): number {
    const part = this.encoded(method, text);
    this.checkBoundary(method, from);
    const bytes = this.open();
    for (let at = from | 0, last = this.byteLength - part.length; at <= last; at++) {
      if (this.matches(bytes, at, part)) return at;
    }
    return -1;
  }

  private matches(bytes: Uint8Array, at: number, part: Uint8Array): boolean {
    if (at < 0 || at + part.length > this.byteLength) return false;
    for (let i = 0; i < part.length; i++) if (bytes[at + i] !== part[i]) return false;
    return true;
  }
}
