import { checkCount, checkIndex, failCapacity, isIndex, relative } from "./checks.js";
import { sameValue } from "./order.js";
import { Store } from "./store.js";

/** A container that `append` can empty. */
export type Drainable<T> = Iterable<T> & { clear(): void };

/** The editing methods that every vector has. A call that is rejected changes nothing. */
export abstract class Vec<T> extends Store<T> {
  abstract override pop(): T | undefined;
  abstract remove(index: number): T;
  abstract swapRemove(index: number): T;

  /** Like `remove`, but gives `undefined` for a bad index. */
  popAt(index: number): T | undefined {
    return isIndex(index, this.len) ? this.remove(index) : undefined;
  }

  /** Like `swapRemove`, but gives `undefined` for a bad index. */
  swapPop(index: number): T | undefined {
    return isIndex(index, this.len) ? this.swapRemove(index) : undefined;
  }

  /** Removes and returns the last item if `predicate` accepts it. */
  popIf(predicate: (value: T, index: number) => unknown): T | undefined {
    return this.extract(this.len && this.len - 1, predicate)[0];
  }

  /** Adds all of `items` at the end, or none of them. */
  extend(items: Iterable<T>): void {
    this.addAll("extend", items);
  }

  /** Moves all of `other` to the end, leaving it empty. Appending a vector to itself does nothing. */
  append(other: Drainable<T>): void {
    // In this order, nothing is lost if `other` is this vector, or a Proxy of it.
    const slots = this.collect(other, "append");
    other.clear();
    this.writeAll(this.len, slots);
  }

  /** Inserts all of `items` before `index`, or none of them. */
  insertMany(index: number, items: Iterable<T>): void {
    this.replace("insertMany", index, index, items);
  }

  /** Replaces the items in `[start, end)` with `items`, and returns the old ones. */
  replaceRange(start: number, end: number, items: Iterable<T>): T[] {
    return this.replace("replaceRange", start, end, items);
  }

  /** Removes and returns the items in `[start, end)`. */
  drain(start = 0, end: number = this.len): T[] {
    return this.replace("drain", start, end, []);
  }

  /** Replaces the contents with `items`. */
  copyFrom(items: Iterable<T>): void {
    this.replace("copyFrom", 0, this.len, items);
  }

  /** Truncates to `length`, or pads to it with `value`. */
  resize(length: number, value: T): void {
    this.pad("resize", length, value);
  }

  /** Truncates to `length`, or pads to it with what `create` returns. */
  resizeWith(length: number, create: () => T): void {
    checkCount(this, "resizeWith", length);
    if (length > this.limit()) failCapacity(this, "resizeWith", this.limit(), length);
    this.extend(Array.from({ length: length - this.len }, () => create()));
    this.truncate(length);
  }

  /** Removes and returns the items that `predicate` accepts. */
  extractIf(predicate: (value: T, index: number) => unknown): T[] {
    return this.extract(0, predicate);
  }

  /** Removes each item that equals the one before it. */
  dedup(): void {
    this.dedupBy(sameValue);
  }

  /** Removes each item that is the `same` as the last one kept. */
  dedupBy(same: (value: T, previous: T) => unknown): void {
    let previous = this.first() as T;
    this.extract(1, (value) => same(value, previous) || void (previous = value));
  }

  /** Removes each item whose key equals that of the last one kept. */
  dedupByKey(key: (value: T) => unknown): void {
    this.dedupBy((value, previous) => sameValue(key(value), key(previous)));
  }

  /** Moves the items from `at` on to a new vector. */
  splitOff(at: number): this {
    const tail = this.blank();
    tail.extend(this.replace("splitOff", at, this.len, []));
    return tail;
  }

  swap(a: number, b: number): void {
    checkIndex(this, "swap", a, this.len);
    checkIndex(this, "swap", b, this.len);
    const slot = this.readSlot(a);
    this.writeSlot(a, this.readSlot(b));
    this.writeSlot(b, slot);
  }

  reverse(): this {
    return this.writeAll(0, this.toArray().reverse());
  }

  /** Sorts in place, stably. If `compare` throws, nothing has moved. */
  sort(compare?: (a: T, b: T) => number): this {
    return this.writeAll(0, this.toArray().sort(compare));
  }

  fill(value: T, start = 0, end?: number): this {
    const slot = this.toSlot(value);
    return this.writeAll(relative(start, this.len), this.slice(start, end).fill(slot));
  }

  copyWithin(target: number, start: number, end?: number): this {
    const to = relative(target, this.len);
    return this.writeAll(to, this.slice(start, end).slice(0, this.len - to));
  }

  /** Raises the capacity to at least `needed`, or reports that `element` does not fit. */
  protected abstract expand(method: string, needed: number, element: unknown): void;

  protected addAll(method: string, items: Iterable<T>): void {
    const slots = this.collect(items, method);
    this.writeAll(this.len, slots);
  }

  protected pad(method: string, length: number, value: T): void {
    checkCount(this, method, length);
    const slot = this.toSlot(value);
    if (length > this.capacity) this.expand(method, length, value);
    while (this.len < length) this.writeSlot(this.len++, slot);
    this.truncate(length);
  }

  /** Stores `items` from `start` on, and raises the length if they pass it. */
  protected writeAll(start: number, items: ArrayLike<T>): this {
    const end = start + items.length;
    if (end > this.capacity) this.expand("extend", end, items[0]);
    for (let i = start; i < end; i++) this.writeSlot(i, this.toSlot(items[i - start]!));
    if (end > this.len) this.len = end;
    return this;
  }

  private replace(method: string, start: number, end: number, items: Iterable<T>): T[] {
    checkIndex(this, method, end, this.len + 1);
    checkIndex(this, method, start, end + 1);
    const slots = this.collect(items, method, end - start);
    // The source may have shortened this vector.
    checkIndex(this, method, end, this.len + 1);
    const removed = this.slice(start, end);
    const tail = slots.concat(this.slice(end));
    this.writeAll(start, tail).truncate(start + tail.length);
    return removed;
  }
}
