import {
  type Callback,
  fits,
  grown,
  inRange,
  isObject,
  MAX_LENGTH,
  need,
  needRange,
  overflow,
  unlessFull,
} from "./rules.js";
import { itemsOf, mappedSource } from "./source.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const strictDecoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

function badEncoding(): never {
  throw Object.assign(new TypeError(), { name: "EncodingError" });
}

function sizeOf(text: string): number {
  return encoder.encode(text).length;
}

function mended(text: string): string {
  return decoder.decode(encoder.encode(text));
}

function textOf(value: unknown): string {
  need(typeof value === "string" || value instanceof Text);
  return mended(String(value)) === String(value) ? String(value) : badEncoding();
}

function charOf(value: unknown): string {
  need(typeof value === "string" || value instanceof Text);
  if ([...String(value)].length !== 1) throw new RangeError();
  return String(value);
}

/** A list of byte values is those bytes. Any other buffer or view is its memory. */
function bytesOf(source: unknown): number[] {
  need(isObject(source));
  if (source instanceof ArrayBuffer) return [...new Uint8Array(source)];
  need(source instanceof DataView || "length" in source);
  const values = source instanceof DataView ? [NaN] : Array.from(source as never as number[]);
  if (values.every((value) => inRange(value, 255))) return values;
  if (!ArrayBuffer.isView(source)) badEncoding();
  return [...new Uint8Array(source.buffer, source.byteOffset, source.byteLength)];
}

function decode(source: unknown, start = 0, until?: number, lossy = false): string {
  const bytes = bytesOf(source);
  const end = until ?? bytes.length;
  needRange(end, bytes.length);
  needRange(start, end);
  try {
    return (lossy ? decoder : strictDecoder).decode(Uint8Array.from(bytes).slice(start, end));
  } catch {
    badEncoding();
  }
}

function ofUnits(units: number[]): string {
  return units
    .map((unit) => (inRange(unit, 0xffff) ? String.fromCharCode(unit) : badEncoding()))
    .join("");
}

type Span = [bytes: unknown, start?: number, end?: number];

/** The reference for ArrayString and TinyString: a string, measured with TextEncoder. */
export class Text {
  text = "";
  capacity: number;
  readonly inlineCapacity: number;
  readonly spills: boolean;

  constructor(capacity: number, spills: boolean, source?: unknown) {
    this.capacity = this.inlineCapacity = capacity;
    this.spills = spills;
    this.extend(source ?? "");
  }

  get byteLength(): number {
    return sizeOf(this.text);
  }
  get isEmpty(): boolean {
    return this.text === "";
  }
  get isFull(): boolean {
    return this.byteLength === this.capacity;
  }
  get remainingCapacity(): number {
    return this.capacity - this.byteLength;
  }
  get spilled(): boolean {
    return this.capacity > this.inlineCapacity;
  }
  get limit(): number {
    return this.spills ? MAX_LENGTH : this.capacity;
  }

  // The static constructors, as methods of a new instance.
  from(...args: unknown[]): this {
    this.extend(mappedSource(...args));
    return this;
  }
  fromUtf8(...span: Span): this {
    return this.from(decode(...span));
  }
  fromUtf16(units: number[]): this {
    return this.from(ofUnits(units));
  }
  tryFrom(...args: unknown[]): unknown {
    return unlessFull(() => this.from(...args), undefined);
  }
  tryFromUtf8(...span: Span): unknown {
    return this.tryFrom(decode(...span));
  }
  tryFromUtf16(units: number[]): unknown {
    return this.tryFrom(ofUnits(units));
  }
  fromUtf8Truncating(...span: Span): this {
    return this.fromTruncating(decode(...span));
  }
  fromUtf16Truncating(units: number[]): this {
    return this.fromTruncating(ofUnits(units));
  }
  fromUtf8Lossy(...[bytes, start, end]: Span): this {
    return this.fromTruncating(decode(bytes, start, end, true));
  }
  fromUtf16Lossy(units: number[]): this {
    return this.fromTruncating(mended(ofUnits(units)));
  }
  fromTruncating(...args: unknown[]): this {
    this.pushStrTruncating(this.gather(mappedSource(...args)));
    return this;
  }
  zeroFilled(): this {
    return this.from("\0".repeat(this.capacity));
  }
  fromJSON(json: unknown): this {
    need(typeof json === "string");
    return this.from(json);
  }

  withCapacity(capacity: number): this {
    this.reserve(capacity);
    this.capacity = Math.max(capacity, this.inlineCapacity);
    return this;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.text[Symbol.iterator]();
  }
  toString(): string {
    return this.text;
  }
  toJSON(): string {
    return this.text;
  }
  toBytes(): Uint8Array {
    return encoder.encode(this.text);
  }
  byteAt(index: number): unknown {
    return inRange(index) ? this.toBytes()[index] : undefined;
  }
  equals(other: unknown): boolean {
    return (typeof other === "string" || other instanceof Text) && String(other) === this.text;
  }
  includes(text: unknown, from?: number): boolean {
    return this.indexOf(text, from) >= 0;
  }
  startsWith(text: unknown, start = 0): boolean {
    const prefix = textOf(text);
    return this.slice(start).startsWith(prefix);
  }
  endsWith(text: unknown, end?: number): boolean {
    const suffix = textOf(text);
    return this.slice(0, end).endsWith(suffix);
  }
  clone(): Text {
    return new Text(this.inlineCapacity, this.spills).from(this.text);
  }

  isCharBoundary(at: number): boolean {
    let position = 0;
    for (const char of this.text) if (position < at) position += sizeOf(char);
    return position === at;
  }

  slice(start = 0, end: number = this.byteLength): string {
    if (!this.isCharBoundary(start) || !this.isCharBoundary(end) || start > end)
      throw new RangeError();
    return decoder.decode(this.toBytes().slice(start, end));
  }

  indexOf(text: unknown, from = 0): number {
    const index = this.text.indexOf(textOf(text), this.slice(0, from).length);
    return index < 0 ? -1 : sizeOf(this.text.slice(0, index));
  }

  compare(other: unknown): number {
    const key = (text: string): string =>
      Array.from(encoder.encode(text), (byte) => String.fromCharCode(byte)).join("");
    const [ours, theirs] = [key(this.text), key(textOf(other))];
    return ours < theirs ? -1 : ours > theirs ? 1 : 0;
  }

  /** The documented hash: the length, and then each three bytes, through multiply and xor-shift. */
  hashCode(): number {
    const bytes = [...this.toBytes()];
    const words = [~bytes.length];
    while (bytes.length > 0) {
      const [a = 0, b = 0, c = 0] = bytes.splice(0, 3);
      words.push(a * 65536 + b * 256 + c);
    }
    return words.reduce((hash, word) => {
      const product = Math.imul(hash ^ word, 0x2c1b3c6d);
      return product ^ (product >>> 15);
    }, 1);
  }

  writeTo(target: Uint8Array, offset = 0): number {
    needRange(offset, target.length);
    if (offset + this.byteLength > target.length) overflow(target.length - offset, this.text);
    target.set(this.toBytes(), offset);
    return this.byteLength;
  }

  push(char: unknown): void {
    this.pushStr(charOf(char));
  }
  pushStr(text: unknown): void {
    this.insertStr(this.byteLength, text);
  }
  insert(at: number, char: unknown): void {
    this.insertStr(at, charOf(char));
  }
  insertStr(at: number, text: unknown): void {
    this.replaceRange(at, at, text);
  }
  tryPush(char: unknown): boolean {
    return fits(() => this.push(char));
  }
  tryPushStr(text: unknown): boolean {
    return fits(() => this.pushStr(text));
  }
  tryInsert(at: number, char: unknown): boolean {
    return fits(() => this.insert(at, char));
  }
  tryInsertStr(at: number, text: unknown): boolean {
    return fits(() => this.insertStr(at, text));
  }
  pushStrTruncating(text: unknown): void {
    this.insertStrTruncating(this.byteLength, text);
  }
  drain(start = 0, end: number = this.byteLength): string {
    return this.replaceRange(start, end, "");
  }
  splitOff(at: number): Text {
    return new Text(this.inlineCapacity, this.spills).from(this.drain(at));
  }
  clear(): void {
    this.text = "";
  }
  trim(): void {
    this.text = this.text.replace(/^\p{White_Space}+|\p{White_Space}+$/gu, "");
  }
  makeAsciiUppercase(): void {
    this.text = this.text.replace(/[a-z]/g, (char) => char.toUpperCase());
  }
  makeAsciiLowercase(): void {
    this.text = this.text.replace(/[A-Z]/g, (char) => char.toLowerCase());
  }
  shrinkToFit(): void {
    this.capacity = Math.max(this.byteLength, this.inlineCapacity);
  }
  moveToHeap(): void {
    this.capacity = grown(this.capacity, this.inlineCapacity + 1);
  }

  extend(source: unknown): void {
    const pieces: string[] = [];
    const text = this.gather(source, pieces);
    if (this.byteLength + sizeOf(text) > this.limit) overflow(this.limit, pieces.at(-1));
    this.pushStr(text);
  }

  insertStrTruncating(at: number, text: unknown): void {
    this.slice(at);
    const chars = [...textOf(text)];
    while (!this.tryInsertStr(at, chars.join(""))) chars.pop();
  }

  replaceRange(start: number, end: number, value: unknown): string {
    const removed = this.slice(start, end);
    const text = this.slice(0, start) + textOf(value) + this.slice(end);
    if (sizeOf(text) > this.limit) overflow(this.limit, String(value));
    this.text = text;
    this.capacity = grown(this.capacity, this.byteLength);
    return removed;
  }

  pop(): string | undefined {
    const last = [...this.text].pop();
    return last && this.drain(this.byteLength - sizeOf(last));
  }

  remove(at: number): string {
    const [char] = this.slice(at);
    if (char === undefined) throw new RangeError();
    return this.drain(at, at + sizeOf(char));
  }

  truncate(length: number): void {
    if (length !== Infinity) needRange(length);
    if (length < this.byteLength) this.drain(length);
  }

  retain(keep: Callback): void {
    need(typeof keep === "function");
    const original = this.text;
    const chars = [...original];
    try {
      chars.forEach((char, index) => keep(char) || (chars[index] = ""));
    } finally {
      if (this.text.startsWith(original))
        this.text = chars.join("") + this.text.slice(original.length);
    }
  }

  reserve(count: number): void {
    needRange(count);
    if (this.byteLength + count > MAX_LENGTH) overflow(MAX_LENGTH, count);
    this.capacity = grown(this.capacity, this.byteLength + count);
  }

  /** Joins a text or an iterable of texts, up to the first piece that overflows. */
  private gather(source: unknown, pieces: string[] = []): string {
    const single = typeof source === "string" || source instanceof Text;
    for (const piece of single ? [source] : itemsOf(source)) {
      pieces.push(textOf(piece));
      if (this.byteLength + sizeOf(pieces.join("")) > this.limit) break;
    }
    return pieces.join("");
  }
}
