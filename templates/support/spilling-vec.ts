import { checkCount, failCapacity, failRange, MAX_LENGTH, nextPowerOfTwo } from "./checks.js";
import { flatten } from "./container.js";
import { Vec } from "./vec.js";

/** A vector that moves to the heap when it outgrows its inline slots. It holds up to 2^26 items. */
export abstract class SpillingVec<T> extends Vec<T> {
  abstract readonly inlineCapacity: number;

  /** Moves the items to storage of exactly this capacity. */
  protected abstract resizeSlots(capacity: number): void;

  /** Whether the items are on the heap. Removing items does not change this. */
  get spilled(): boolean {
    return this.capacity > this.inlineCapacity;
  }

  /** Makes room for `count` more items. If it must grow, it grows to a power of two. */
  reserve(count: number): void {
    checkCount(this, "reserve", count);
    if (this.len + count > this.capacity) this.expand("reserve", this.len + count, count);
  }

  /** Like `reserve`, but answers `false` past the maximum length. */
  tryReserve(count: number): boolean {
    checkCount(this, "tryReserve", count);
    if (this.len + count <= MAX_LENGTH) this.reserve(count);
    return this.len + count <= MAX_LENGTH;
  }

  /** Makes room for `count` more items. If it must grow, it grows by no more than that. */
  reserveExact(count: number): void {
    checkCount(this, "reserveExact", count);
    if (this.len + count > this.capacity) this.setCapacity("reserveExact", this.len + count);
  }

  /** Sets the capacity, up or down, but not below the inline capacity. */
  grow(capacity: number): void {
    this.setCapacity("grow", capacity);
  }

  /** Frees unused capacity, and moves the items back inline if they fit. */
  shrinkToFit(): void {
    this.grow(this.len);
  }

  /** Spills now, unless that has happened. */
  moveToHeap(): void {
    if (!this.spilled) this.grow(nextPowerOfTwo(this.capacity + 1));
  }

  protected limit(): number {
    return MAX_LENGTH;
  }

  protected expand(method: string, needed: number, element: unknown): void {
    if (needed > MAX_LENGTH) failCapacity(this, method, MAX_LENGTH, element);
    this.resizeSlots(nextPowerOfTwo(needed));
  }

  protected setCapacity(method: string, wanted: number): void {
    checkCount(this, method, wanted);
    if (wanted < this.len) failRange(this, method, wanted, `>= ${this.len}`);
    if (wanted > MAX_LENGTH) failCapacity(this, method, MAX_LENGTH, wanted);
    if (this.spilled || wanted > this.capacity)
      this.resizeSlots(Math.max(wanted, this.inlineCapacity));
  }
}

export const SpillingVecBase: typeof SpillingVec = /* @__PURE__ */ flatten(SpillingVec);
