import { List } from "./list.js";
import {
  type Callback,
  type Comparator,
  fits,
  grown,
  inRange,
  matches,
  MAX_LENGTH,
  needFunctionOrNull,
  needRange,
  overflow,
  same,
} from "./rules.js";

/** The reference for ArrayVec and SmallVec. */
export class Vector extends List {
  get inlineCapacity(): number {
    return this.options.capacity;
  }
  get spilled(): boolean {
    return this.capacity > this.inlineCapacity;
  }

  filled(value: unknown, count: number): this {
    this.resize(count, value);
    return this;
  }
  withCapacity(capacity: number): this {
    this.grow(capacity);
    return this;
  }

  push(...values: unknown[]): number {
    this.splice(this.length, 0, ...values);
    return this.length;
  }
  unshift(...values: unknown[]): number {
    this.splice(0, 0, ...values);
    return this.length;
  }
  shift(): unknown {
    return this.items.shift();
  }
  pushFields(...values: unknown[]): number {
    return this.push(this.recordOf(values));
  }
  pushUnchecked(value: unknown): number {
    return this.push(value);
  }
  tryPush(value: unknown): boolean {
    return fits(() => this.push(value));
  }
  tryInsert(index: number, value: unknown): boolean {
    return fits(() => this.insert(index, value));
  }
  tryAppend(other: List): boolean {
    return fits(() => this.append(other));
  }
  pop(): unknown {
    return this.items.pop();
  }
  take(): this {
    return this.splitOff(0);
  }
  insertMany(index: number, items: Iterable<unknown>): void {
    this.replaceRange(index, index, items);
  }
  drain(start = 0, end: number = this.length): unknown[] {
    return this.replaceRange(start, end, []);
  }
  splitOff(at: number): this {
    return this.blank().from(this.drain(at));
  }
  extractIf(test: Callback): unknown[] {
    needFunctionOrNull(test);
    return this.removeWhere(0, test);
  }
  dedup(): void {
    this.dedupBy((value, kept) => matches(this.options.element, value, kept));
  }
  reverse(): this {
    this.items.reverse();
    return this;
  }
  popAt(index: number): unknown {
    return inRange(index, this.length - 1) ? this.remove(index) : undefined;
  }
  swapPop(index: number): unknown {
    return inRange(index, this.length - 1) ? this.swapRemove(index) : undefined;
  }
  popIf(test: Callback): unknown {
    needFunctionOrNull(test);
    return this.removeWhere(this.length - 1, test)[0];
  }

  swapRemove(index: number): unknown {
    this.swap(index, this.length - 1);
    return this.pop();
  }

  append(other: List): void {
    if (other === this) return;
    const added = this.read(other as Iterable<unknown>, 0);
    other.clear();
    this.extend(added);
  }

  replaceRange(start: number, end: number, items: Iterable<unknown>): unknown[] {
    needRange(end, this.length);
    needRange(start, end);
    const added = this.read(items, end - start);
    needRange(end, this.length);
    return this.replace(start, end, added);
  }

  copyFrom(items: Iterable<unknown>): void {
    this.replaceRange(0, this.length, items);
  }

  fillFrom(items: Iterable<unknown>): Iterator<unknown> {
    const iterator = items[Symbol.iterator]();
    const taken: unknown[] = [];
    for (let next; taken.length < this.remainingCapacity && !(next = iterator.next()).done;) {
      taken.push(this.convert(next.value));
    }
    this.extend(taken);
    return iterator;
  }

  write(bytes: Uint8Array): number {
    const part = bytes.slice(0, this.remainingCapacity);
    this.extend(part);
    return part.length;
  }

  resize(length: number, value: unknown): void {
    needRange(length);
    this.convert(value);
    if (length > this.limit) overflow(this.limit, value);
    this.resizeWith(length, () => value);
  }

  resizeWith(length: number, create: Callback): void {
    needRange(length);
    if (length > this.limit) overflow(this.limit, length);
    needFunctionOrNull(create);
    this.extend(Array.from({ length: length - this.length }, () => create()));
    this.truncate(length);
  }

  dedupBy(isSame: Callback): void {
    needFunctionOrNull(isSame);
    let kept = this.items[0];
    this.removeWhere(1, (value) => {
      if (isSame(value, kept)) return true;
      kept = value;
      return false;
    });
  }

  dedupByKey(key: Callback): void {
    needFunctionOrNull(key);
    this.dedupBy((value, kept) => same(key(value), key(kept)));
  }

  sort(compare?: Comparator): this {
    this.replace(0, this.length, this.toSorted(compare));
    return this;
  }

  splice(...args: unknown[]): unknown[] {
    // The positions are converted first, as Array's are.
    const range = args.slice(0, 2).map((position) => +(position as number));
    const values = args.slice(2);
    const added = values.map((value) => this.convert(value));
    const all = this.toArray();
    const removed = all.splice(...([...range, ...added] as [number, number]));
    const room = this.limit - this.length + removed.length;
    if (added.length > room) overflow(this.limit, values[room]);
    this.replace(0, this.length, all);
    return removed;
  }

  fill(value: unknown, start?: number, end?: number): this {
    this.items.fill(this.convert(value), start, end);
    return this;
  }

  copyWithin(target: number, start: number, end?: number): this {
    this.items.copyWithin(target, start, end);
    return this;
  }

  reserve(count: number): void {
    needRange(count);
    if (this.length + count > MAX_LENGTH) overflow(MAX_LENGTH, count);
    this.capacity = grown(this.capacity, this.length + count);
  }

  tryReserve(count: number): boolean {
    return fits(() => this.reserve(count));
  }

  reserveExact(count: number): void {
    needRange(count);
    this.grow(Math.max(this.capacity, this.length + count));
  }

  grow(capacity: number): void {
    needRange(capacity);
    if (capacity < this.length) throw new RangeError();
    if (capacity > MAX_LENGTH) overflow(MAX_LENGTH, capacity);
    this.capacity = Math.max(capacity, this.inlineCapacity);
  }

  shrinkToFit(): void {
    this.grow(this.length);
  }
  moveToHeap(): void {
    this.capacity = grown(this.capacity, this.inlineCapacity + 1);
  }
}
