import { checkCount, failCapacity } from "./checks.js";
import { sameValue } from "./order.js";
import { Sequence } from "./sequence.js";

/** What vectors and deques share for changing their items, over a class's slot access. */
export abstract class Store<T> extends Sequence<T> {
  abstract readonly capacity: number;

  /** Converts a value to the form it has in a slot. */
  protected abstract toSlot(value: T): T;
  protected abstract readSlot(index: number): T;
  protected abstract writeSlot(index: number, slot: T): void;
  /** Removes the last item, and resets its slot. */
  protected abstract pop(): unknown;

  /** Drops the items from `length` on. Does nothing if there are none. */
  truncate(length: number): void {
    if (length !== Infinity) checkCount(this, "truncate", length);
    while (length < this.len) this.pop();
  }

  /** Keeps the items that `predicate` accepts. If it throws, those it rejected so far are gone. */
  retain(predicate: (value: T, index: number) => unknown): void {
    this.extract(0, (value, index) => !predicate(value, index));
  }

  /** The greatest length that this container can reach. */
  protected abstract limit(): number;

  /**
   * Reads a source to its end before anything changes, so it may throw or be this container.
   * `freed` slots are about to be vacated. Overflow throws, or gives `undefined` with no `method`.
   */
  protected collect(source: Iterable<T>, method: string, freed?: number): T[];
  protected collect(source: Iterable<T>): T[] | undefined;
  protected collect(source: Iterable<T>, method?: string, freed = 0): T[] | undefined {
    const slots: T[] = [];
    for (const item of source) {
      if (this.len - freed + slots.push(this.toSlot(item)) > this.limit()) {
        return method ? failCapacity(this, method, this.limit(), item) : undefined;
      }
    }
    return slots;
  }

  /**
   * Removes and returns the items from `start` on that `test` picks. Nothing moves until the last
   * call has returned or thrown, so the user's callback always sees a whole container.
   */
  protected extract(start: number, test: (value: T, index: number) => unknown): T[] {
    const picked: T[] = [];
    const removed: T[] = [];
    try {
      for (let i = start, end = this.len; i < end && i < this.len; i++) {
        const value = this.getUnchecked(i);
        if (test(value, i)) picked[i] = value;
      }
    } finally {
      for (let i = start; i < this.len; i++) {
        const value = this.getUnchecked(i);
        // An item that the callback put in a picked one's place was never tested.
        if (i in picked && sameValue(picked[i], value)) removed.push(value);
        else this.writeSlot(i - removed.length, this.readSlot(i));
      }
      this.truncate(this.len - removed.length);
    }
    return removed;
  }
}
