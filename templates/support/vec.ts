import {
  checkCount,
  checkFunction,
  checkIndex,
  failCapacity,
  failRange,
  isIndex,
} from "./checks.js";
import { sameValue, sortArray } from "./order.js";
import { relative } from "./sequence.js";
import { Store } from "./store.js";

/** A container that `append` can empty. */
export type Drainable<T> = Iterable<T> & { clear(): void };

/** The editing methods that every vector has. A call that is rejected changes nothing. */
export abstract class Vec<T> extends Store<T> {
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
  popIf(predicate: (value: T) => unknown): T | undefined {
    const last = Math.max(this.len - 1, 0);
    return this.extract("popIf", predicate, last, (value) => predicate(value))[0];
  }

  /** Adds all of `items` at the end, or none of them. */
  extend(items: Iterable<T>): void {
    this.addAll("extend", items);
  }

  /** Moves all of `other` to the end, leaving it empty. Appending a vector to itself does nothing. */
  append(other: Drainable<T>): void {
    checkFunction(this, "append", other.clear);
    if (other === (this as unknown)) return;
    this.addAll("append", other);
    other.clear();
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
    const slots = this.collect(items, "copyFrom", this.len);
    this.splice("copyFrom", 0, this.len, slots);
  }

  /** Truncates to `length`, or pads to it with `value`. */
  resize(length: number, value: T): void {
    this.pad("resize", length, value);
  }

  /** Truncates to `length`, or pads to it with what `create` returns. */
  resizeWith(length: number, create: () => T): void {
    checkCount(this, "resizeWith", length);
    checkFunction(this, "resizeWith", create);
    if (length > this.limit()) failCapacity(this, "resizeWith", this.limit(), length);
    const start = this.len;
    const slots: T[] = [];
    while (start + slots.length < length) slots.push(this.encode(create()));
    this.splice("resizeWith", Math.min(start, length, this.len), this.len, slots);
  }

  /** Removes and returns the items that `predicate` accepts. */
  extractIf(predicate: (value: T, index: number) => unknown): T[] {
    return this.extract("extractIf", predicate, 0, predicate);
  }

  /** Removes each item that equals the one before it. */
  dedup(): void {
    this.dedupBy(sameValue);
  }

  /** Removes each item that is the `same` as the last one kept. */
  dedupBy(same: (value: T, previous: T) => unknown): void {
    let previous = this.first() as T;
    this.extract("dedupBy", same, 1, (value) => same(value, previous) || void (previous = value));
  }

  /** Removes each item whose key equals that of the last one kept. */
  dedupByKey(key: (value: T) => unknown): void {
    checkFunction(this, "dedupByKey", key);
    this.dedupBy((value, previous) => sameValue(key(value), key(previous)));
  }

  /** Moves the items from `at` on to a new vector. */
  splitOff(at: number): this {
    const tail = this.blank();
    tail.addAll("splitOff", this.replace("splitOff", at, this.len, []));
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
    for (let a = 0, b = this.len - 1; a < b; a++, b--) this.swap(a, b);
    return this;
  }

  /** Sorts in place, stably. If `compare` throws, nothing has moved. */
  sort(compare?: (a: T, b: T) => number): this {
    return this.overwrite(sortArray(this.toArray(), compare));
  }

  fill(value: T, start = 0, end: number = this.len): this {
    const slot = this.encode(value);
    const stop = relative(end, this.len);
    for (let i = relative(start, this.len); i < stop; i++) this.writeSlot(i, slot);
    return this;
  }

  copyWithin(target: number, start: number, end: number = this.len): this {
    const len = this.len;
    const to = relative(target, len);
    const from = relative(start, len);
    this.move(to, from, Math.min(relative(end, len) - from, len - to));
    return this;
  }

  /** Raises the capacity to at least `needed`, or reports that `element` does not fit. */
  protected abstract expand(method: string, needed: number, element: unknown): void;

  protected addAll(method: string, items: Iterable<T>): void {
    const slots = this.collect(items, method);
    this.splice(method, this.len, this.len, slots);
  }

  protected pad(method: string, length: number, value: T): void {
    checkCount(this, method, length);
    const slot = this.encode(value);
    if (length > this.capacity) this.expand(method, length, value);
    while (this.len < length) this.writeSlot(this.len++, slot);
    this.truncate(length);
  }

  /** Stores `items` from index 0 on. */
  protected overwrite(items: ArrayLike<T>): this {
    const count = items.length;
    if (count > this.capacity) this.expand("sort", count, items[0]);
    for (let i = 0; i < count; i++) this.writeSlot(i, this.encode(items[i]!));
    if (count > this.len) this.len = count;
    return this;
  }

  /** Replaces the slots in `[start, end)`. */
  protected splice(method: string, start: number, end: number, slots: T[]): void {
    const length = (this.len - (end - start) + slots.length) | 0;
    if (length > this.capacity) this.expand(method, length, slots[0]);
    this.move(start + slots.length, end, this.len - end);
    for (let i = 0; i < slots.length; i++) this.writeSlot(start + i, slots[i]!);
    if (length < this.len) this.shorten(length);
    else this.len = length;
  }

  private replace(method: string, start: number, end: number, items: Iterable<T>): T[] {
    checkIndex(this, method, start, this.len + 1);
    checkIndex(this, method, end, this.len + 1);
    if (start > end) failRange(this, method, start, `at most ${end}`);
    const slots = this.collect(items, method, end - start);
    // The source may have shortened this vector.
    checkIndex(this, method, end, this.len + 1);
    const removed = this.slice(start, end);
    this.splice(method, start, end, slots);
    return removed;
  }

  private move(to: number, from: number, count: number): void {
    if (to < from) for (let i = 0; i < count; i++) this.writeSlot(to + i, this.readSlot(from + i));
    if (to > from) for (let i = count; i-- > 0;) this.writeSlot(to + i, this.readSlot(from + i));
  }
}
