import { checkIndex, failCapacity } from "./checks.js";
import { flatten } from "./container.js";
import { type Drainable, Vec } from "./vec.js";

/** A vector that cannot grow. Its `try` methods answer `false` for overflow, and only for that. */
export abstract class FixedVec<T> extends Vec<T> {
  abstract insert(index: number, value: T): void;

  get isFull(): boolean {
    return this.len === this.capacity;
  }

  get remainingCapacity(): number {
    return this.capacity - this.len;
  }

  tryInsert(index: number, value: T): boolean {
    const slot = this.toSlot(value);
    checkIndex(this, "tryInsert", index, this.len + 1);
    if (this.isFull) return false;
    this.insert(index, slot);
    return true;
  }

  tryExtend(items: Iterable<T>): boolean {
    const slots = this.collect(items);
    if (slots) this.writeAll(this.len, slots);
    return slots !== undefined;
  }

  override append(other: Drainable<T>): void {
    // Moving items onto their own end needs no room.
    if (other !== (this as unknown)) super.append(other);
  }

  tryAppend(other: Drainable<T>): boolean {
    if (other === (this as unknown)) return true;
    const slots = this.collect(other);
    if (!slots) return false;
    other.clear();
    this.writeAll(this.len, slots);
    return true;
  }

  /** Adds items until this vector is full, and returns the iterator, which has the rest. */
  fillFrom<I extends Iterator<T>>(items: { [Symbol.iterator](): I }): I {
    const iterator = items[Symbol.iterator]();
    const slots: T[] = [];
    while (slots.length < this.remainingCapacity) {
      const next = iterator.next();
      if (next.done) break;
      slots.push(this.toSlot(next.value));
    }
    this.writeAll(this.len, slots);
    return iterator;
  }

  protected limit(): number {
    return this.capacity;
  }

  protected expand(method: string, _needed: number, element: unknown): never {
    failCapacity(this, method, this.capacity, element);
  }
}

export const FixedVecBase: typeof FixedVec = /* @__PURE__ */ flatten(FixedVec);
