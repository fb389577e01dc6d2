import { asciiLowercase, asciiUppercase } from "./ascii.js";
import { checkCount, checkFunction, failCapacity, failType } from "../core/checks.js";
import {
  checkSpan,
  checkUtf8,
  isText,
  replaceLoneSurrogates,
  sizeOfText,
  type TextLike,
  toByteArray,
  toChar,
  toText,
  unitsToText,
} from "./input.js";
import { TextView } from "./view.js";
import { cutToFit, decodeUtf8, encodeUtf8, isContinuation } from "./utf8.js";

/** What to do with text that does not fit: throw, answer `false`, or keep what fits. */
export type Overflow = "throw" | "refuse" | "cut";

/** Unicode White_Space, which unlike `\s` has U+0085 and lacks U+FEFF. */
const WHITE_SPACE = /[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

/** The editing methods of generated strings. A call that is rejected changes nothing. */
export abstract class TextBuffer extends TextView {
  abstract readonly capacity: number;

  /** Makes the first `length` of `bytes`, which came from `open`, the contents. */
  protected abstract commit(bytes: Uint8Array, length: number): void;
  /** Raises the capacity to at least `needed` bytes, if this class can. */
  protected abstract expand(needed: number): void;
  /** The most bytes that this string can hold. */
  protected abstract limit(): number;

  /** Adds one character at the end. */
  push(char: TextLike): void {
    const end = this.byteLength;
    this.splice("push", end, end, toChar(this[Symbol.toStringTag], "push", char));
  }

  pushStr(text: TextLike): void {
    this.put("pushStr", this.byteLength, text);
  }

  /** Inserts one character at the byte position `at`. */
  insert(at: number, char: TextLike): void {
    this.put("insert", at, toChar(this[Symbol.toStringTag], "insert", char));
  }

  insertStr(at: number, text: TextLike): void {
    this.put("insertStr", at, text);
  }

  /** Adds all of `texts` at the end, or none of them. */
  extend(texts: TextLike | Iterable<TextLike>): void {
    this.addAll("extend", texts);
  }

  /** Removes and returns the last character. */
  pop(): string | undefined {
    let start = this.byteLength - 1;
    if (start < 0) return undefined;
    while (isContinuation(this.byteAt(start)!)) start--;
    return this.drain(start);
  }

  /** Removes and returns the character that starts at `at`. */
  remove(at: number): string {
    return this.drain(at, this.endOfChar("remove", at));
  }

  /** Cuts the text to `length` bytes. Does nothing if it is no longer than that. */
  truncate(length: number): void {
    if (length !== Infinity) checkCount(this[Symbol.toStringTag], "truncate", length);
    if (length >= this.byteLength) return;
    this.checkBoundary("truncate", length);
    this.commit(this.open(), length | 0);
  }

  /** Removes and returns the text in `[start, end)`. */
  drain(start = 0, end: number = this.byteLength): string {
    const removed = this.textBetween("drain", start, end);
    this.splice("drain", start, end, "");
    return removed;
  }

  /** Replaces the text in `[start, end)`, and returns the old. */
  replaceRange(start: number, end: number, text: TextLike): string {
    const removed = this.textBetween("replaceRange", start, end);
    this.splice("replaceRange", start, end, toText(this[Symbol.toStringTag], "replaceRange", text));
    return removed;
  }

  /** Moves the text from `at` on to a new string. */
  splitOff(at: number): this {
    this.checkBoundary("splitOff", at);
    const tail = this.blank();
    tail.pushStr(this.drain(at));
    return tail;
  }

  /** Keeps the characters that `predicate` accepts. If it throws, those it rejected are gone. */
  retain(predicate: (char: string) => unknown): void {
    checkFunction(this[Symbol.toStringTag], "retain", predicate);
    const text = this.toString();
    const size = this.byteLength;
    let kept = "";
    let tested = 0;
    try {
      for (const char of text) {
        if (predicate(char)) kept += char;
        tested += char.length;
      }
    } finally {
      // If the predicate rewrote the text, its verdicts are about characters that are gone.
      if (this.startsWith(text)) this.splice("retain", 0, size, kept + text.slice(tested));
    }
  }

  /** Removes Unicode White_Space from both ends, in place. */
  trim(): void {
    const text = this.toString();
    let start = 0;
    let end = text.length;
    while (start < end && WHITE_SPACE.test(text[start]!)) start++;
    while (start < end && WHITE_SPACE.test(text[end - 1]!)) end--;
    this.splice("trim", 0, this.byteLength, text.slice(start, end));
  }

  makeAsciiUppercase(): void {
    this.mapBytes(asciiUppercase);
  }

  makeAsciiLowercase(): void {
    this.mapBytes(asciiLowercase);
  }

  protected put(method: string, at: number, text: TextLike, overflow?: Overflow): boolean {
    this.checkBoundary(method, at);
    return this.splice(method, at, at, toText(this[Symbol.toStringTag], method, text), overflow);
  }

  /** Reads the source before anything changes, and no further than its first overflow. */
  protected addAll(
    method: string,
    source: TextLike | Iterable<TextLike>,
    overflow?: Overflow,
  ): boolean {
    if (isText(source)) return this.put(method, this.byteLength, source, overflow);
    if (!source?.[Symbol.iterator])
      failType(this[Symbol.toStringTag], method, source, "a string or an iterable");
    let text = "";
    let size = 0;
    for (const item of source) {
      const piece = toText(this[Symbol.toStringTag], method, item);
      text += piece;
      size += sizeOfText(this[Symbol.toStringTag], method, piece);
      if (this.byteLength + size <= this.limit()) continue;
      if (overflow === "cut") break;
      return overflow === "refuse"
        ? false
        : failCapacity(this[Symbol.toStringTag], method, this.limit(), piece);
    }
    return this.put(method, this.byteLength, text, overflow);
  }

  /** Fills a new string from UTF-8. */
  protected loadUtf8(
    method: string,
    input: ArrayLike<number>,
    start = 0,
    end: number = input?.length,
    overflow?: Overflow,
    lossy = false,
  ): boolean {
    const source = toByteArray(this[Symbol.toStringTag], method, input);
    checkSpan(this[Symbol.toStringTag], method, start, end, source.length);
    if (!lossy) checkUtf8(this[Symbol.toStringTag], method, source, start, end);
    const size = end - start;
    if (lossy || size > this.limit()) {
      // A little past the limit shows the overflow, so a huge input is not all decoded.
      const stop = Math.min(end, start + this.limit() + 1024);
      return this.splice(method, 0, 0, decodeUtf8(source, start, stop), overflow);
    }
    if (size > this.capacity) this.expand(size);
    const bytes = this.open();
    for (let i = 0; i < size; i++) bytes[i] = source[start + i]!;
    this.commit(bytes, size | 0);
    return true;
  }

  /** Fills a new string from UTF-16. */
  protected loadUtf16(
    method: string,
    units: ArrayLike<number> | string,
    overflow?: Overflow,
    lossy = false,
  ): boolean {
    const text = unitsToText(this[Symbol.toStringTag], method, units);
    return this.splice(method, 0, 0, lossy ? replaceLoneSurrogates(text) : text, overflow);
  }

  private splice(
    method: string,
    start: number,
    end: number,
    text: string,
    overflow?: Overflow,
  ): boolean {
    const size = sizeOfText(this[Symbol.toStringTag], method, text);
    const old = this.byteLength;
    const room = this.limit() - old + (end - start);
    if (size > room) {
      if (overflow === "cut") return this.splice(method, start, end, cutToFit(text, room));
      return overflow === "refuse"
        ? false
        : failCapacity(this[Symbol.toStringTag], method, this.limit(), text);
    }
    const length = old - (end - start) + size;
    if (length > this.capacity) this.expand(length);
    const bytes = this.open();
    if (end < old) bytes.copyWithin(start + size, end, old);
    encodeUtf8(text, bytes, start);
    this.commit(bytes, length);
    return true;
  }

  private mapBytes(change: (byte: number) => number): void {
    const bytes = this.open();
    const length = this.byteLength;
    for (let i = 0; i < length; i++) bytes[i] = change(bytes[i]!);
    this.commit(bytes, length);
  }
}
