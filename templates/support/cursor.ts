import { BuiltinIterator } from "./iterator.js";
import type { Ledger } from "./ledger.js";

/** The protected state of a SmallSet or SmallMap, which its iterators share. */
export interface Walked<Heap> {
  readonly len: number;
  readonly heap: Heap | null;
  watch: number | Ledger;
}

/**
 * An iterator that stays live through add, delete, clear, spill and shrink. A generated subclass
 * steps by itself while nothing has moved, and calls `step` otherwise.
 */
export abstract class Cursor<Item, Heap extends { size: number }> extends BuiltinIterator<Item> {
  /** The ticket (see `Ledger`) to go on from, or -1 while walking a heap or when closed. */
  declare protected ticket: number;
  /** The native collection being walked, and the iterator on it. */
  declare protected heap: Heap | null;
  declare protected native: Iterator<Item> | null;

  abstract next(): IteratorResult<Item, undefined>;
  protected abstract itemAt(index: number): Item;
  protected abstract openNative(heap: Heap): Iterator<Item>;

  /** Ends this iterator, so that its container need not keep track for it. */
  protected release(owner: Walked<Heap>): void {
    if (this.ticket < 0 && this.native === null) return;
    this.ticket = -1;
    this.heap = this.native = null;
    if (typeof owner.watch === "number") owner.watch--;
    else if (--owner.watch.readers === 0) owner.watch = 0;
  }

  protected step(owner: Walked<Heap>): IteratorResult<Item, undefined> {
    const ledger = typeof owner.watch === "number" ? null : owner.watch;
    if (this.native !== null && this.heap !== owner.heap) {
      let left = 0;
      while (!this.native.next().done) left++;
      this.ticket = ledger!.landing(this.heap!, left);
      this.heap = this.native = null;
    }
    if (this.ticket >= 0) {
      const index = ledger ? ledger.indexOf(this.ticket) : this.ticket;
      if (owner.heap !== null) {
        this.ticket = -1;
        this.heap = owner.heap;
        this.native = this.openNative(owner.heap);
        for (let i = 0; i < index; i++) this.native.next();
      } else if (index < owner.len) {
        this.ticket = (ledger ? ledger.ticketAt(index) : index) + 1;
        return { value: this.itemAt(index), done: false };
      }
    }
    const result = this.native?.next();
    if (result && !result.done) return result;
    this.release(owner);
    return { value: undefined, done: true };
  }
}
