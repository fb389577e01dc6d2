// Layout version 1. A row is a 32-bit header followed by its inline items, in native byte order.
// The header's low 27 bits are the length. Its high 5 bits are 0 for an inline row; otherwise they
// are log2 of the size of the row's overflow block, and the next word is the block's offset in items.

export const LAYOUT_VERSION = 1;
export const LENGTH_MASK = 0x7ffffff;
export const ORDER_SHIFT = 27;

/** Log2 of the size of the largest block. */
export const MAX_ORDER = 26;

/** No buffer grows past this many bytes, so every offset fits in a word. */
export const MAX_BUFFER_BYTES = 0xffffffff;

/** What a class tells the shared code about its buffers. */
export interface ColumnLayout {
  /** Kind, element and capacity, as in `SmallVecColumn u32 4`. */
  readonly id: string;
  readonly capacity: number;
  readonly rowBytes: number;
  readonly itemBytes: number;
}

/** A column as plain data. Transfer it with `postMessage(value, value.buffers)`. */
export interface ColumnBuffers {
  readonly version: number;
  readonly layout: string;
  readonly rows: number;
  /** The rows, then the overflow area. */
  readonly buffers: [ArrayBuffer, ArrayBuffer];
}

/** How many rows or items a buffer grows to hold. */
export function grownRoom(room: number, needed: number, most: number): number {
  return Math.min(Math.max(needed, Math.ceil(room * 1.5)), most);
}
