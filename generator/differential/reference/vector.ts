import { List } from "./list.js";
import {
  type Callback,
  fits,
  grown,
  inRange,
  isRecord,
  matches,
  MAX_LENGTH,
  needRange,
  order,
  overflow,
  same,
  typedArrayOf,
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

  push(value: unknown): number {
    this.extend([value]);
    return this.length;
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
    return this.removeWhere(this.length - 1, test)[0];
  }

  insert(index: number, value: unknown): void {
    this.convert(value);
    this.insertMany(index, [value]);
  }

  remove(index: number): unknown {
    needRange(index, this.length - 1);
    return this.items.splice(index, 1)[0];
  }

  swapRemove(index: number): unknown {
    this.swap(index, this.length - 1);
    return this.pop();
  }

  swap(a: number, b: number): void {
    needRange(a, this.length - 1);
    needRange(b, this.length - 1);
    [this.items[a], this.items[b]] = [this.items[b], this.items[a]];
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
    return this.splice(start, end, added);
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
    this.extend(Array.from({ length: length - this.length }, () => create()));
    this.truncate(length);
  }

  dedupBy(isSame: Callback): void {
    let kept = this.items[0];
    this.removeWhere(1, (value) => {
      if (isSame(value, kept)) return true;
      kept = value;
      return false;
    });
  }

  dedupByKey(key: Callback): void {
    this.dedupBy((value, kept) => same(key(value), key(kept)));
  }

  sort(compare?: (a: unknown, b: unknown) => number): this {
    const { element } = this.options;
    if (compare === undefined && isRecord(element))
      return this.sort((a, b) => order(element, a, b));
    const numbers = this.items.every((item) => typeof item === "number");
    const Typed = typedArrayOf(element) ?? (numbers ? typedArrayOf("f64") : undefined);
    const sorted =
      Typed && !compare ? [...new Typed(this.items).sort()] : this.toArray().sort(compare);
    this.splice(0, sorted.length, sorted);
    return this;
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
