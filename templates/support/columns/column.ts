import { checkCount, checkIndex, message, show } from "../core/checks.js";
import { type ColumnBuffers, LAYOUT_VERSION, LENGTH_MASK, ORDER_SHIFT } from "./layout.js";
import { ColumnRows } from "./rows.js";
import { toJsonValue } from "../json/write.js";
import { sameValue, sortArray } from "../core/order.js";

/** Buffers that a column in this thread uses. Two columns on one buffer would corrupt each other. */
const inUse = /* @__PURE__ */ new WeakSet<ArrayBuffer>();

/** The cold methods of a column. A row that does not exist is a `RangeError`. */
export abstract class Column<T> extends ColumnRows<T> implements Iterable<T[]> {
  /** The header of a row that is checked to exist. */
  protected abstract header(method: string, row: number): number;
  /** Converts a value as the typed array would, so that a bad one throws before any change. */
  protected abstract encode(value: T): T;

  /** Inserts `value` before `index` in a row. */
  insert(row: number, index: number, value: T): void {
    const item = this.encode(value);
    const length = this.measure("insert", row);
    checkIndex(this[Symbol.toStringTag], "insert", index, length + 1);
    this.setLength("insert", row, length + 1, value);
    const items = this.arrayOf(row);
    const start = this.startOf(row);
    items.copyWithin(start + index + 1, start + index, start + length);
    items[start + index] = item;
  }

  /** Removes and returns an item of a row, shifting the later ones down. */
  remove(row: number, index: number): T {
    return this.takeOut("remove", row, index, true);
  }

  /** Removes and returns an item of a row, putting the last one in its place. */
  swapRemove(row: number, index: number): T {
    return this.takeOut("swapRemove", row, index, false);
  }

  /** Drops a row's items from `length` on. Does nothing if there are none. */
  truncate(row: number, length: number): void {
    const old = this.measure("truncate", row);
    if (length !== Infinity) checkCount(this[Symbol.toStringTag], "truncate", length);
    if (length < old) this.setLength("truncate", row, length);
  }

  /** Sorts a row stably, by value unless `compare` is given. */
  sort(row: number, compare?: (a: T, b: T) => number): void {
    const length = this.measure("sort", row);
    const start = this.startOf(row);
    if (compare === undefined) {
      this.arrayOf(row)
        .subarray(start, start + length)
        .sort();
      return;
    }
    const sorted = sortArray(this.toArray(row), compare);
    // The comparator may have shortened or moved the row.
    if (this.measure("sort", row) < length) this.setLength("sort", row, length);
    this.arrayOf(row).set(sorted, this.startOf(row));
  }

  /** A copy of a row. */
  toArray(row: number): T[] {
    const length = this.measure("toArray", row);
    const items = this.arrayOf(row);
    const start = this.startOf(row);
    const copy: T[] = [];
    for (let i = 0; i < length; i++) copy.push(items[start + i]!);
    return copy;
  }

  /** Yields a copy of each row. */
  *[Symbol.iterator](): IterableIterator<T[]> {
    for (let row = 0; row < this.count; row++) yield this.toArray(row);
  }

  /** Whether `other`, a column of any capacity, has the same rows. */
  equals(other: { readonly rows: number; toArray(row: number): T[] }): boolean {
    if (other?.rows !== this.count) return false;
    for (let row = 0; row < this.count; row++) {
      const ours = this.toArray(row);
      const theirs = other.toArray(row);
      if (ours.length !== theirs.length) return false;
      if (!ours.every((item, index) => sameValue(item, theirs[index]))) return false;
    }
    return true;
  }

  /**
   * The column's own buffers, not a copy, for `postMessage(value, value.buffers)`. The value is good
   * until this column changes. After a transfer, this column throws until it is cleared.
   */
  toBuffers(): ColumnBuffers {
    this.checkAttached("toBuffers");
    const buffers = [this.words.buffer, this.overflow.items.buffer] as [ArrayBuffer, ArrayBuffer];
    inUse.add(buffers[0]);
    return { version: LAYOUT_VERSION, layout: this.layout.id, rows: this.count, buffers };
  }

  /** The rows as text, such as `[1,2],[],[3]`. */
  override toString(): string {
    return Array.from(this, (items) => `[${items.join()}]`).join();
  }

  /** The rows as arrays, with bigints, NaN and infinities as strings. */
  toJSON(): (T | string)[][] {
    return Array.from(this, (items) => items.map(toJsonValue));
  }

  protected inspected(): unknown {
    // Sparse past the rows that are printed, so that logging a large column copies little.
    const rows: T[][] = [];
    while (rows.length < Math.min(this.count, 100)) rows.push(this.toArray(rows.length));
    rows.length = this.count;
    return rows;
  }

  /** Adds to a row that has no inline slot free. */
  protected pushBeyond(row: number, item: T, value: T): number {
    const length = this.words[this.headerAt(row)]! & LENGTH_MASK;
    this.setLength("push", row, length + 1, value);
    this.overflow.items[this.startOf(row) + length] = item;
    return length + 1;
  }

  protected loadRows(rows: T[][]): this {
    this.resize(rows.length);
    rows.forEach((items, row) => {
      this.setLength("fromJSON", row, items.length, items[this.layout.capacity]);
      this.arrayOf(row).set(items, this.startOf(row));
    });
    return this;
  }

  /** Adopts buffers, after checking everything that later calls rely on. */
  protected loadBuffers(value: ColumnBuffers): this {
    const { id, rowBytes, itemBytes, capacity, spills } = this.layout;
    const refuse = (problem: string): never => {
      throw new TypeError(message(this[Symbol.toStringTag], "fromBuffers", problem));
    };
    const buffers = value?.buffers;
    if (!Array.isArray(buffers)) refuse(`${show(value)} did not come from toBuffers`);
    if (value.version !== LAYOUT_VERSION) refuse(`unknown layout version ${show(value.version)}`);
    if (value.layout !== id) refuse(`the layout is ${show(value.layout)}, not ${show(id)}`);
    const [rows, overflow] = buffers;
    if (!isBuffer(rows) || !isBuffer(overflow) || rows === overflow) refuse("damaged buffer list");
    const count = value.rows;
    if (count >>> 0 !== count || count * rowBytes > rows.byteLength) {
      refuse(`${show(count)} rows do not fit in ${rows.byteLength} bytes: damaged or transferred`);
    }
    if (rows.byteLength % rowBytes || overflow.byteLength % itemBytes)
      refuse("damaged buffer size");
    if (inUse.has(rows)) this.adopt(rows.slice(0), overflow.slice(0));
    else this.adopt(rows, overflow);
    this.count = count | 0;

    const spilled: number[] = [];
    for (let row = 0; row < rows.byteLength / rowBytes; row++) {
      const header = this.words[this.headerAt(row)]!;
      if (header <= (row < count ? capacity : 0)) continue;
      const length = header & LENGTH_MASK;
      const order = header >>> ORDER_SHIFT;
      const sound = spills && row < count && order > 0 && order <= 26 && length > capacity;
      if (!sound || length > 1 << order) refuse(`row ${row} has a damaged header`);
      spilled.push(row);
    }
    for (const row of spilled.sort((a, b) => this.startOf(a) - this.startOf(b))) {
      const order = this.words[this.headerAt(row)]! >>> ORDER_SHIFT;
      if (!this.overflow.claim(this.startOf(row), order)) refuse(`row ${row} has a damaged offset`);
    }
    inUse.add(rows);
    return this;
  }

  private measure(method: string, row: number): number {
    return this.header(method, row) & LENGTH_MASK;
  }

  private takeOut(method: string, row: number, index: number, keepOrder: boolean): T {
    const length = this.measure(method, row);
    checkIndex(this[Symbol.toStringTag], method, index, length);
    const items = this.arrayOf(row);
    const at = this.startOf(row) + index;
    const end = at - index + length;
    const item = items[at]!;
    if (keepOrder) items.copyWithin(at, at + 1, end);
    else items[at] = items[end - 1]!;
    this.setLength(method, row, length - 1);
    return item;
  }
}

function isBuffer(value: unknown): boolean {
  return {}.toString.call(value) === "[object ArrayBuffer]";
}
