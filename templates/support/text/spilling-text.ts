import { checkCount, failCapacity, MAX_LENGTH, nextPowerOfTwo } from "../core/checks.js";
import { flatten } from "../core/container.js";
import { TextBuffer } from "./buffer.js";

/** A string that moves to the heap when it outgrows its inline bytes. It holds up to 2^26 bytes. */
export abstract class SpillingText extends TextBuffer {
  abstract readonly inlineCapacity: number;

  /** Moves the text to storage of exactly this capacity, which is not the present one. */
  protected abstract reallocate(capacity: number): void;

  /** Whether the text is on the heap. Removing text does not change this. */
  get spilled(): boolean {
    return this.capacity > this.inlineCapacity;
  }

  /** Makes room for `count` more bytes. If it must grow, it grows to a power of two. */
  reserve(count: number): void {
    const needed = this.needed("reserve", count);
    if (needed > this.capacity) this.expand(needed);
  }

  /** Frees unused capacity, and moves the text back inline if it fits. */
  shrinkToFit(): void {
    const capacity = Math.max(this.byteLength, this.inlineCapacity);
    if (capacity !== this.capacity) this.reallocate(capacity);
  }

  /** Spills now, unless that has happened. */
  moveToHeap(): void {
    if (!this.spilled) this.expand(this.capacity + 1);
  }

  /** The capacity that `count` more bytes take. */
  protected needed(method: string, count: number): number {
    checkCount(this[Symbol.toStringTag], method, count);
    const needed = this.byteLength + count;
    return needed > MAX_LENGTH
      ? failCapacity(this[Symbol.toStringTag], method, MAX_LENGTH, count)
      : needed;
  }

  protected expand(needed: number): void {
    this.reallocate(nextPowerOfTwo(needed));
  }

  protected limit(): number {
    return MAX_LENGTH;
  }
}

export const SpillingTextBase: typeof SpillingText = /* @__PURE__ */ flatten(SpillingText);
