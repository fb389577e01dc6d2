// Layout version 1. A row is a 32-bit header followed by its inline items, in native byte order.
// The header's low 27 bits are the length. Its high 5 bits are 0 for an inline row; otherwise they
// are log2 of the size of the row's overflow block, and the next word is the block's offset in items.

export const LAYOUT_VERSION = 1;
export const LENGTH_MASK = 0x7ffffff;
export const ORDER_SHIFT = 27;

/** No buffer grows past this many bytes, so every offset fits in a word. */
export const MAX_BYTES = 0xffffffff;

/** The part of a typed array that columns use. */
export interface Items<T> {
  [index: number]: T;
  readonly length: number;
  readonly buffer: ArrayBufferLike;
  readonly byteLength: number;
  copyWithin(target: number, start: number, end: number): unknown;
  fill(value: T, start: number, end: number): unknown;
  set(items: ArrayLike<T>, offset?: number): void;
  sort(): unknown;
  subarray(start: number, end: number): Items<T>;
}

/** What a generated class tells the shared code about its rows. */
export interface Layout<T> {
  /** Kind, element and capacity, as in `SmallVecColumn u32 4`. */
  readonly id: string;
  readonly spills: boolean;
  readonly capacity: number;
  readonly rowBytes: number;
  readonly itemBytes: number;
  readonly zero: T;
  view(buffer: ArrayBufferLike): Items<T>;
}

/** A column as plain data. Transfer it with `postMessage(value, value.buffers)`. */
export interface ColumnBuffers {
  readonly version: number;
  readonly layout: string;
  readonly rows: number;
  /** The rows, then the overflow area. */
  readonly buffers: [ArrayBuffer, ArrayBuffer];
}
