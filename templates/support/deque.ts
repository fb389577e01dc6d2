import { flatten } from "./container.js";
import { sameValue } from "./order.js";
import { Store } from "./store.js";

/** Brings a position that is below twice the capacity into the ring. */
export function wrap(position: number, capacity: number): number {
  return position < capacity ? position : position - capacity;
}

/** The cold methods of an ArrayDeque. Index 0 is the front. */
export abstract class Deque<T> extends Store<T> {
  abstract popBack(): T | undefined;

  get isFull(): boolean {
    return this.len === this.capacity;
  }

  get remainingCapacity(): number {
    return this.capacity - this.len;
  }

  includes(value: T, fromIndex?: number): boolean {
    return this.slice(fromIndex).some((item) => sameValue(item, value));
  }

  /** Adds all of `items` at the back, or none of them. */
  extend(items: Iterable<T>): void {
    this.addAll("extend", items);
  }

  /** Like `extend`, but answers `false` if the items do not fit. */
  tryExtend(items: Iterable<T>): boolean {
    const slots = this.collect(items);
    if (slots) this.addAll("tryExtend", slots);
    return slots !== undefined;
  }

  clear(): void {
    this.truncate(0);
  }

  clone(): this {
    const copy = this.blank();
    copy.extend(this);
    return copy;
  }

  protected limit(): number {
    return this.capacity;
  }

  protected addAll(method: string, items: Iterable<T>): void {
    for (const slot of this.collect(items, method)) this.writeSlot(this.len++, slot);
  }

  protected pop(): unknown {
    return this.popBack();
  }
}

export const DequeBase: typeof Deque = /* @__PURE__ */ flatten(Deque);
