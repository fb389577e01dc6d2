import { checkCount, failCapacity, failType, MAX_LENGTH, nextPowerOfTwo } from "../core/checks.js";
import { OldContainer, flatten } from "../core/container.js";
import { toJsonValue } from "../json/write.js";

/** An inclusive range. */
export type Bounds<T> = readonly [lo: T, hi: T];

// `++` and `--` are the only arithmetic that serves both kinds of integer without a literal.
function after<T extends number | bigint>(value: T): T {
  (value as number)++;
  return value;
}

function before<T extends number | bigint>(value: T): T {
  (value as number)--;
  return value;
}

/** What every RangeSet shares: building and set algebra, over a class's access to its ranges. */
export abstract class Ranges<T extends number | bigint>
  extends OldContainer
  implements Iterable<T>
{
  declare protected $len: number;

  abstract readonly capacity: number;
  abstract readonly inlineCapacity: number;

  protected abstract lo(index: number): T;
  protected abstract hi(index: number): T;
  /** Adds a range that lies after all the others and does not touch them. */
  protected abstract pushRange(method: string, lo: T, hi: T): void;
  /** Moves the ranges to storage of exactly this capacity, which is not the present one. */
  protected abstract reallocate(capacity: number): void;
  /** Throws unless `value` belongs to the element type. */
  protected abstract checkValue(method: string, value: T): void;
  /** Whether `value` is an integer of the right kind, of any size. */
  protected abstract isInteger(value: T): boolean;

  get isEmpty(): boolean {
    return this.$len === 0;
  }

  get rangeCount(): number {
    return this.$len;
  }

  /** Whether the ranges are on the heap. They stay there until `shrinkToFit`. */
  get spilled(): boolean {
    return this.capacity > this.inlineCapacity;
  }

  min(): T | undefined {
    return this.$len > 0 ? this.lo(0) : undefined;
  }

  max(): T | undefined {
    return this.$len > 0 ? this.hi(this.$len - 1) : undefined;
  }

  union(other: Ranges<T>): this {
    return this.combine("union", other, (ours, theirs) => ours || theirs);
  }

  intersection(other: Ranges<T>): this {
    return this.combine("intersection", other, (ours, theirs) => ours && theirs);
  }

  difference(other: Ranges<T>): this {
    return this.combine("difference", other, (ours, theirs) => ours && !theirs);
  }

  symmetricDifference(other: Ranges<T>): this {
    return this.combine("symmetricDifference", other, (ours, theirs) => ours !== theirs);
  }

  isSubsetOf(other: Ranges<T>): boolean {
    return !this.sweep("isSubsetOf", other, (ours, theirs) => ours && !theirs);
  }

  isSupersetOf(other: Ranges<T>): boolean {
    return !this.sweep("isSupersetOf", other, (ours, theirs) => theirs && !ours);
  }

  isDisjointFrom(other: Ranges<T>): boolean {
    return !this.sweep("isDisjointFrom", other, (ours, theirs) => ours && theirs);
  }

  /** Whether `other`, a RangeSet of any capacity, has the same elements. */
  equals(other: Ranges<T>): boolean {
    if (other?.rangeCount !== this.$len) return false;
    for (let i = 0; i < this.$len; i++) {
      if (this.lo(i) !== other.lo(i) || this.hi(i) !== other.hi(i)) return false;
    }
    return true;
  }

  clone(): this {
    const copy = this.blank();
    for (let i = 0; i < this.$len; i++) copy.pushRange("clone", this.lo(i), this.hi(i));
    return copy;
  }

  /** Frees unused capacity, and moves the ranges back inline if they fit. */
  shrinkToFit(): void {
    const capacity = Math.max(this.$len, this.inlineCapacity);
    if (capacity !== this.capacity) this.reallocate(capacity);
  }

  /** Yields the inclusive ranges, in order. */
  *ranges(): IterableIterator<[lo: T, hi: T]> {
    for (let i = 0; i < this.$len; i++) yield [this.lo(i), this.hi(i)];
  }

  /** Yields the elements in order, lazily. After a change it goes on from the last one it gave. */
  *[Symbol.iterator](): IterableIterator<T> {
    for (let value = this.min(); value !== undefined; value = this.ceiling(after(value))) {
      yield value;
    }
  }

  /** The ranges as text, such as `1..7,9`. */
  override toString(): string {
    return Array.from(this.ranges(), ([lo, hi]) => (lo === hi ? lo : `${lo}..${hi}`)).join();
  }

  /** The ranges as `[lo, hi]` pairs, with bigints as strings. */
  toJSON(): [T | string, T | string][] {
    return Array.from(this.ranges(), ([lo, hi]) => [toJsonValue(lo), toJsonValue(hi)]);
  }

  /** The index of the first range that ends at or after `value`, or the range count. */
  protected abstract search(value: T): number;

  protected inspected(): unknown {
    return Array.from(this.ranges());
  }

  /** Throws for bad bounds, and says whether the range has elements. An empty one may lie anywhere. */
  protected checkRange(method: string, lo: T, hi: T): boolean {
    if (this.isInteger(lo) && this.isInteger(hi) && lo > hi) return false;
    this.checkValue(method, lo);
    this.checkValue(method, hi);
    return true;
  }

  /** Makes room for one more range. */
  protected expand(method: string, lo: T, hi: T): void {
    if (this.$len === MAX_LENGTH)
      failCapacity(this[Symbol.toStringTag], method, MAX_LENGTH, [lo, hi]);
    this.reallocate(nextPowerOfTwo(this.$len + 1));
  }

  protected reserveExact(method: string, count: number): void {
    checkCount(this[Symbol.toStringTag], method, count);
    if (count > MAX_LENGTH) failCapacity(this[Symbol.toStringTag], method, MAX_LENGTH, count);
    if (count > this.capacity) this.reallocate(count);
  }

  /** A new set of ranges in any order. Batches keep the memory near the result's own. */
  protected load<Item>(
    method: string,
    items: Iterable<Item>,
    bounds: (item: Item) => Bounds<T>,
  ): this {
    let set = this.blank();
    const batch: Bounds<T>[] = [];
    for (const item of items) {
      const [lo, hi] = bounds(item);
      if (this.checkRange(method, lo, hi)) batch.push([lo, hi]);
      // A batch grows with the set, so that all the unions together take linear time.
      if (batch.length > 65536 + set.$len / 4) set = set.withBatch(method, batch.splice(0));
    }
    return set.withBatch(method, batch);
  }

  /** Fills a new set, and returns the first range that is empty, out of order or touches another. */
  protected loadValid(method: string, ranges: Iterable<Bounds<T>>): Bounds<T> | undefined {
    for (const [lo, hi] of ranges) {
      const last = this.max();
      if (!this.checkRange(method, lo, hi) || (last !== undefined && lo <= after(last))) {
        return [lo, hi];
      }
      this.pushRange(method, lo, hi);
    }
    return undefined;
  }

  protected loadJson(ranges: Bounds<T>[]): this {
    const bad = this.loadValid("fromJSON", ranges);
    if (bad)
      failType(
        this[Symbol.toStringTag],
        "fromJSON",
        bad.join(".."),
        "a range that follows the one before it",
      );
    return this;
  }

  private withBatch(method: string, batch: Bounds<T>[]): this {
    // The built-in sort is linear on input that is sorted already.
    batch.sort((a, b) => (a[0] < b[0] ? -1 : a[0] > b[0] ? 1 : 0));
    const set = this.blank();
    for (let i = 0; i < batch.length;) {
      const lo = batch[i]![0];
      let hi = lo;
      for (; i < batch.length && batch[i]![0] <= after(hi); i++)
        if (batch[i]![1] > hi) hi = batch[i]![1];
      set.pushRange(method, lo, hi);
    }
    return this.isEmpty ? set : this.combine(method, set, (ours, theirs) => ours || theirs);
  }

  /** The least element at or above `value`. */
  private ceiling(value: T): T | undefined {
    const index = this.search(value);
    if (index === this.$len) return undefined;
    return this.lo(index) > value ? this.lo(index) : value;
  }

  private combine(method: string, other: Ranges<T>, keep: Membership): this {
    const result = this.blank();
    this.sweep(method, other, keep, result);
    return result;
  }

  /**
   * Walks the edges of both sets in order, once. Adds what `keep` accepts to `result`; with no
   * `result`, stops at the first such element and answers `true`.
   */
  private sweep(method: string, other: Ranges<T>, keep: Membership, result?: this): boolean {
    if (typeof other?.rangeCount !== "number")
      failType(this[Symbol.toStringTag], method, other, "a RangeSet");
    let start: T | undefined;
    let a = this.edge(0);
    let b = other.edge(0);
    // An odd count of edges passed means inside a range.
    for (let ours = 0, theirs = 0; a !== undefined || b !== undefined;) {
      const at = b === undefined || (a !== undefined && a < b) ? a! : b;
      if (a !== undefined && a <= at) a = this.edge(++ours);
      if (b !== undefined && b <= at) b = other.edge(++theirs);
      if (keep((ours & 1) === 1, (theirs & 1) === 1)) {
        if (!result) return true;
        start ??= at;
      } else if (start !== undefined) {
        // The other set may have a wider element type.
        if (this.checkRange(method, start, before(at)))
          result!.pushRange(method, start, before(at));
        start = undefined;
      }
    }
    return false;
  }

  /** Edges alternate: the first element of a range, then the first value past it. */
  private edge(index: number): T | undefined {
    if (index >= this.$len * 2) return undefined;
    return index & 1 ? after(this.hi(index >> 1)) : this.lo(index >> 1);
  }
}

type Membership = (ours: boolean, theirs: boolean) => boolean;

export const RangesBase: typeof Ranges = /* @__PURE__ */ flatten(Ranges);
