import { LENGTH_MASK, MAX_ORDER } from "./layout.js";

/** Log2 of the least block that holds `length` items. It is never 0, which marks an inline row. */
export function orderFor(length: number): number {
  return Math.max(32 - Math.clz32(length - 1), 1);
}

/** A block is kept until it is three quarters empty, so that a row at its edge does not thrash. */
export function suitsBlock(length: number, order: number): boolean {
  return order > 0 && length <= 1 << order && length * 4 > 1 << order;
}

/** How many items the spilled rows in `words` need room for, each in its least block. */
export function packedRoom(words: Uint32Array, rowWords: number): number {
  let room = 0;
  for (let at = 0; at < words.length; at += rowWords) {
    const header = words[at]!;
    if (header > LENGTH_MASK) room += 1 << orderFor(header & LENGTH_MASK);
  }
  return room;
}

/** Keeps track of an overflow area's blocks, each of `1 << order` items. Offsets are in items. */
export class BlockAllocator {
  /** The offset from which nothing has been handed out. */
  declare top: number;
  /** The offsets of free blocks, by order. */
  declare private readonly free: (number[] | undefined)[];

  constructor() {
    this.top = 0;
    this.free = [];
  }

  /** The offset of a block that was freed, or of the start of a larger one. -1 if there is none. */
  reuse(order: number): number {
    for (let larger = order; larger < this.free.length; larger++) {
      const offset = this.free[larger]?.pop();
      if (offset === undefined) continue;
      this.releaseSpan(offset + (1 << order), offset + (1 << larger));
      return offset;
    }
    return -1;
  }

  /** The offset of a block at the top, which the caller has made room for. */
  extend(order: number): number {
    const offset = this.top;
    this.top += 1 << order;
    return offset;
  }

  release(offset: number, order: number): void {
    const offsets = this.free[order];
    if (offset + (1 << order) === this.top) this.top = offset;
    else if (offsets) offsets.push(offset);
    else this.free[order] = [offset];
  }

  /** Marks a block at or above the top as used, and what it skips as free. */
  claim(offset: number, order: number): void {
    const gap = this.top;
    this.top = offset + (1 << order);
    this.releaseSpan(gap, offset);
  }

  private releaseSpan(start: number, end: number): void {
    let offset = start;
    while (offset < end) {
      const order = Math.min(31 - Math.clz32(end - offset), MAX_ORDER);
      this.release(offset, order);
      offset += 1 << order;
    }
  }
}
