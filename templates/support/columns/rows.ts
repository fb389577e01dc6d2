import { checkCount, failCapacity, failRange, MAX_LENGTH, message } from "../core/checks.js";
import { type Items, type Layout, LENGTH_MASK, MAX_BYTES, ORDER_SHIFT } from "./layout.js";
import { OverflowArea } from "./overflow.js";
import { OldContainer } from "../core/container.js";

/** Deep equality must see the rows, but not the spare capacity behind them. */
const PROPERTIES: PropertyDescriptorMap = {
  words: { enumerable: false },
  items: { enumerable: false },
  overflow: { enumerable: false },
  layout: { enumerable: false },
  contents: {
    enumerable: true,
    get(this: Iterable<unknown>): unknown[] {
      return Array.from(this);
    },
  },
};

/** The storage of a column: where rows lie, and how they come, go, spill and return. */
export abstract class ColumnRows<T> extends OldContainer {
  declare protected count: number;
  /** The same buffer twice: as words for the headers, and as items. */
  declare protected words: Uint32Array;
  declare protected items: Items<T>;
  declare protected overflow: OverflowArea<T>;
  declare protected readonly layout: Layout<T>;

  protected constructor(layout: Layout<T>, rows: number) {
    super();
    const empty = new ArrayBuffer(0);
    this.count = 0;
    this.words = new Uint32Array(empty);
    this.items = layout.view(empty);
    this.overflow = new OverflowArea(layout, new ArrayBuffer(0));
    this.layout = layout;
    Object.defineProperties(this, PROPERTIES);
    this.setRows("constructor", rows);
  }

  get rows(): number {
    return this.count;
  }

  /** Whether there are no rows. */
  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** The bytes allocated, spare capacity included. */
  get byteLength(): number {
    return this.words.byteLength + this.overflow.items.byteLength;
  }

  /** Adds an empty row, and returns its index. */
  addRow(): number {
    this.setRows("addRow", this.count + 1);
    return this.count - 1;
  }

  /** Drops the rows from `rows` on, or adds empty ones. */
  resize(rows: number): void {
    this.setRows("resize", rows);
  }

  /** Removes every row and frees the buffers. This also revives a column that was transferred. */
  clear(): void {
    this.count = 0;
    this.adopt(new ArrayBuffer(0), new ArrayBuffer(0));
  }

  /** Frees spare rows, and packs the overflow area. */
  shrinkToFit(): void {
    this.pack("shrinkToFit", this);
  }

  clone(): this {
    const copy = this.blank();
    copy.pack("clone", this);
    return copy;
  }

  protected adopt(rows: ArrayBufferLike, overflow: ArrayBufferLike): void {
    this.words = new Uint32Array(rows);
    this.items = this.layout.view(rows);
    this.overflow = new OverflowArea(this.layout, overflow);
  }

  protected checkAttached(method: string): void {
    if (this.count > 0 && this.words.length === 0) {
      throw new TypeError(
        message(this[Symbol.toStringTag], method, "this column's buffers were transferred"),
      );
    }
  }

  protected failRow(method: string, row: number): never {
    this.checkAttached(method);
    failRange(this[Symbol.toStringTag], method, row, `a row in [0, ${this.count})`);
  }

  protected headerAt(row: number): number {
    return row * (this.layout.rowBytes / 4);
  }

  /** The array that holds a row's items, which start at `startOf(row)`. */
  protected arrayOf(row: number): Items<T> {
    return this.words[this.headerAt(row)]! > LENGTH_MASK ? this.overflow.items : this.items;
  }

  protected startOf(row: number): number {
    const at = this.headerAt(row);
    return this.words[at]! > LENGTH_MASK ? this.words[at + 1]! : this.inlineStart(row);
  }

  /** Sets a row's length, moving it to the storage that suits. `element` is for the error. */
  protected setLength(method: string, row: number, length: number, element?: T): void {
    const { capacity, spills, zero } = this.layout;
    const limit = spills ? MAX_LENGTH : capacity;
    if (length > limit) failCapacity(this[Symbol.toStringTag], method, limit, element);
    const at = this.headerAt(row);
    const oldLength = this.words[at]! & LENGTH_MASK;
    const oldOrder = this.words[at]! >>> ORDER_SHIFT;
    // A block is kept until it is three quarters empty, so a row at its edge does not thrash.
    const suits = length <= 1 << oldOrder && length * 4 > 1 << oldOrder && oldOrder > 0;
    const order = length <= capacity ? 0 : suits ? oldOrder : orderFor(length);
    if (order !== oldOrder) {
      const to = order === 0 ? this.inlineStart(row) : this.overflow.allocate(order);
      if (to < 0 && length > oldLength)
        failCapacity(this[Symbol.toStringTag], method, oldLength, element);
      if (to < 0) return void (this.words[at]! -= oldLength - length);
      const source = this.arrayOf(row);
      const from = this.startOf(row);
      const target = order === 0 ? this.items : this.overflow.items;
      if (order === 0) this.words[at + 1] = 0;
      for (let i = Math.min(length, oldLength); i-- > 0;) target[to + i] = source[from + i]!;
      if (oldOrder > 0) this.overflow.release(from, oldOrder);
      else for (let i = 0; i < oldLength; i++) source[from + i] = zero;
      if (order > 0) this.words[at + 1] = to;
    } else if (order === 0) {
      for (let i = length; i < oldLength; i++) this.items[this.inlineStart(row) + i] = zero;
    }
    this.words[at] = (order << ORDER_SHIFT) | length;
  }

  private inlineStart(row: number): number {
    const { rowBytes, itemBytes } = this.layout;
    return (row * rowBytes + Math.max(itemBytes, 4)) / itemBytes;
  }

  private setRows(method: string, rows: number): void {
    checkCount(this[Symbol.toStringTag], method, rows);
    this.checkAttached(method);
    const { rowBytes } = this.layout;
    const most = Math.floor(MAX_BYTES / rowBytes);
    if (rows > most) failCapacity(this[Symbol.toStringTag], method, most, rows);
    // With no rows there are no blocks, and the old buffers may have been transferred.
    if (this.count === 0) this.clear();
    if (rows * rowBytes > this.words.byteLength) {
      const capacity = Math.min(Math.max(rows, Math.ceil(this.count * 1.5)), most);
      const words = new Uint32Array((capacity * rowBytes) / 4);
      if (this.count > 0) words.set(this.words);
      this.words = words;
      this.items = this.layout.view(words.buffer);
    }
    for (let row = rows; row < this.count; row++) this.setLength(method, row, 0);
    this.count = rows | 0;
  }

  /** Takes the rows of `source`, which may be this column, into buffers with nothing to spare. */
  private pack(method: string, source: this): void {
    source.checkAttached(method);
    const { count, words } = source;
    const blocks = source.overflow.items;
    const end = this.headerAt(count);
    const stride = this.headerAt(1);
    let size = 0;
    for (let at = 0; at < end; at += stride) {
      if (words[at]! > LENGTH_MASK) size += 1 << orderFor(words[at]! & LENGTH_MASK);
    }
    const rows = count > 0 ? words.slice(0, end).buffer : new ArrayBuffer(0);
    this.adopt(rows, new ArrayBuffer(size * this.layout.itemBytes));
    this.count = count;
    for (let at = 0; at < end; at += stride) {
      if (words[at]! <= LENGTH_MASK) continue;
      const length = words[at]! & LENGTH_MASK;
      const from = words[at + 1]!;
      const to = this.overflow.allocate(orderFor(length));
      for (let i = 0; i < length; i++) this.overflow.items[to + i] = blocks[from + i]!;
      this.words[at] = (orderFor(length) << ORDER_SHIFT) | length;
      this.words[at + 1] = to;
    }
  }
}

/** Log2 of the least block that holds `length` items. It is never 0, which marks an inline row. */
function orderFor(length: number): number {
  return Math.max(32 - Math.clz32(length - 1), 1);
}
