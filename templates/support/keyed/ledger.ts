import { sameValue } from "../core/order.js";

/**
 * Lets open iterators find their place in a SmallSet or SmallMap whose entries have moved.
 *
 * Entries are numbered with tickets in order of insertion, and an iterator remembers the ticket it
 * wants next. Until an entry moves, its ticket is its index, so a ledger is made only when that
 * happens with an iterator open. Its size is bounded by the inline capacity.
 */
export class Ledger {
  /** How many iterators are open. */
  declare private readers: number;
  /** The tickets of the leading entries. Later entries count up from `next`. */
  declare private tickets: number[];
  declare private next: number;
  /** While spilled, the keys of the entries that have `tickets`. */
  declare private keys: unknown[];
  /** For each native collection that was given up, the tickets that its entries got. */
  declare private landings: WeakMap<object, number[]> | undefined;

  constructor(readers: number) {
    this.readers = readers;
    this.tickets = [];
    this.next = 0;
    this.keys = [];
    this.landings = undefined;
  }

  /** Keeps Vue from observing it, which would make iterating a change. */
  get [Symbol.toStringTag](): string {
    return "Ledger";
  }

  addReaders(count: number): number {
    this.readers += count;
    return this.readers;
  }

  ticketAt(index: number): number {
    return this.tickets[index] ?? this.next + index - this.tickets.length;
  }

  /** The index of the first entry whose ticket is at least `ticket`. */
  indexOf(ticket: number): number {
    if (ticket >= this.next) return this.tickets.length + ticket - this.next;
    return this.tickets.filter((issued) => issued < ticket).length;
  }

  /** Notes that `count` entries from `index` on were deleted, with `inline` entries inline. */
  deleted(index: number, count: number, inline: number): void {
    this.issue(inline);
    this.tickets.splice(index, count);
    this.keys.splice(index, count);
  }

  deletedFromHeap(key: unknown): void {
    const index = this.keys.findIndex((held) => sameValue(held, key));
    if (index >= 0) this.deleted(index, 1, 0);
  }

  spilled(keys: unknown[]): void {
    this.issue(keys.length);
    this.keys = keys;
  }

  unspilled(heap: { size: number }): void {
    this.issue(heap.size);
    this.keys = [];
    this.landings = this.landings ?? new WeakMap();
    this.landings.set(heap, [...this.tickets, this.next]);
  }

  /** The ticket for an iterator that was at `native` in a heap that was given up. */
  landing(heap: object, native: Iterator<unknown>): number {
    const tickets = this.landings!.get(heap)!;
    let index = tickets.length - 1;
    while (!native.next().done) index--;
    return tickets[index]!;
  }

  private issue(count: number): void {
    while (this.tickets.length < count) this.tickets.push(this.next++);
  }
}
