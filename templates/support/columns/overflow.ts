import { type Items, type Layout, MAX_BYTES } from "./layout.js";

/** The blocks of spilled rows. Sizes are powers of two, and a freed block serves the next request. */
export class OverflowArea<T> {
  declare items: Items<T>;
  declare private readonly layout: Layout<T>;
  /** The offset from which nothing has been handed out. */
  declare private top: number;
  /** The offsets of free blocks, by log2 of their size. */
  declare private readonly free: number[][];

  constructor(layout: Layout<T>, buffer: ArrayBufferLike) {
    this.items = layout.view(buffer);
    this.layout = layout;
    this.top = 0;
    this.free = [];
  }

  /** The offset of a block of `1 << order` items, or -1 if the area cannot grow. */
  allocate(order: number): number {
    const size = 1 << order;
    for (let larger = order; larger < this.free.length; larger++) {
      const offset = this.free[larger]?.pop();
      if (offset === undefined) continue;
      this.releaseSpan(offset + size, offset + (1 << larger));
      return offset;
    }
    const end = this.top + size;
    if (end > this.items.length) {
      const most = Math.floor(MAX_BYTES / this.layout.itemBytes);
      if (end > most) return -1;
      const length = Math.min(Math.max(end, Math.ceil(this.items.length * 1.5)), most);
      const items = this.layout.view(new ArrayBuffer(length * this.layout.itemBytes));
      items.set(this.items);
      this.items = items;
    }
    this.top = end;
    return end - size;
  }

  release(offset: number, order: number): void {
    if (offset + (1 << order) === this.top) this.top = offset;
    else (this.free[order] ??= []).push(offset);
  }

  /** Marks a block as used, in order of offset. Answers `false` if it cannot be where it says. */
  claim(offset: number, order: number): boolean {
    const end = offset + (1 << order);
    if (offset < this.top || end > this.items.length) return false;
    const gap = this.top;
    this.top = end;
    this.releaseSpan(gap, offset);
    return true;
  }

  private releaseSpan(start: number, end: number): void {
    while (start < end) {
      const order = Math.min(31 - Math.clz32(end - start), 26);
      this.release(start, order);
      start += 1 << order;
    }
  }
}
