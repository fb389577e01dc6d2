/**
 * What open iterators need to find their place in a set or map whose entries move. It is 0 while
 * none is open.
 *
 * Entries are numbered with tickets in order of insertion, and an iterator remembers the ticket
 * that it wants next. Until an entry is deleted, its ticket is its index. A number holds, from its
 * lowest bit, `READERS`, `SPILLED` and a bit for each deleted ticket, so it takes no memory.
 */
export type Watch = number | Ledger;

/** A watch that no number can hold. It never changes, so copies of a container may share it. */
export interface Ledger {
  readonly readers: number;
  /** The tickets of the leading entries. Later entries count up from `next`. */
  readonly tickets: readonly number[];
  readonly next: number;
}

/** Counts the open iterators. A count that gets this high stays there. */
const READERS = 0x3f;
/** Set if the entries spilled under an open iterator. */
const SPILLED = 0x40;
const FIRST_TICKET = 7;
const MAX_TICKETS = 23;

/** The watch after an iterator has opened (1) or closed (-1). */
export function afterReader(watch: Watch, step: number): Watch {
  const readers = typeof watch === "number" ? watch & READERS : watch.readers;
  if (readers === READERS) return watch;
  if (readers + step <= 0) return 0;
  return typeof watch === "number" ? watch + step : { ...watch, readers: readers + step };
}

export function ticketAt(watch: Watch, index: number): number {
  if (typeof watch !== "number") {
    return watch.tickets[index] ?? watch.next + index - watch.tickets.length;
  }
  let ticket = index;
  for (let gone = watch >> FIRST_TICKET, i = 0; gone > 0 && i <= ticket; gone >>= 1, i++) {
    ticket += gone & 1;
  }
  return ticket;
}

/** The index of the first entry whose ticket is at least `ticket`. */
export function indexOfTicket(watch: Watch, ticket: number): number {
  if (typeof watch !== "number") {
    const leading = watch.tickets.filter((issued) => issued < ticket).length;
    return leading + Math.max(ticket - watch.next, 0);
  }
  let index = ticket;
  for (let gone = watch >> FIRST_TICKET, i = 0; gone > 0 && i < ticket; gone >>= 1, i++) {
    index -= gone & 1;
  }
  return index;
}

/** The same watch, with the tickets of at least `count` entries listed. */
function toLedger(watch: Watch, count: number): Ledger {
  const isNumber = typeof watch === "number";
  const known = isNumber ? 32 - Math.clz32(watch >> FIRST_TICKET) : watch.next;
  const length = Math.max(count, indexOfTicket(watch, known));
  return {
    readers: isNumber ? watch & READERS : watch.readers,
    tickets: Array.from({ length }, (_, index) => ticketAt(watch, index)),
    next: ticketAt(watch, length),
  };
}

/** The watch after `count` entries from `index` on were deleted. */
export function afterDelete(watch: Watch, index: number, count: number): Watch {
  if (typeof watch === "number" && ticketAt(watch, index + count) <= MAX_TICKETS) {
    for (let i = 0; i < count; i++) watch |= 1 << (FIRST_TICKET + ticketAt(watch, index));
    return watch;
  }
  const ledger = toLedger(watch, index + count);
  const { tickets } = ledger;
  return { ...ledger, tickets: tickets.slice(0, index).concat(tickets.slice(index + count)) };
}

export function afterSpill(watch: Watch, capacity: number): Watch {
  if (typeof watch !== "number") return toLedger(watch, capacity);
  return watch === 0 ? 0 : watch | SPILLED;
}

/** How many of the first entries in the heap an iterator may have passed while they were inline. */
function leading(watch: Watch, capacity: number): number {
  if (typeof watch !== "number") return watch.tickets.length;
  return watch & SPILLED ? capacity : 0;
}

/** The watch after `key` was deleted from `heap`, which still has it. */
export function afterHeapDelete(
  watch: Watch,
  capacity: number,
  heap: { keys(): Iterable<unknown> },
  key: unknown,
): Watch {
  const count = leading(watch, capacity);
  if (count === 0) return watch;
  let index = 0;
  for (const held of heap.keys()) {
    if (held === key || Object.is(held, key)) return afterDelete(toLedger(watch, count), index, 1);
    if (++index === count) break;
  }
  return watch;
}

export function afterHeapClear(watch: Watch, capacity: number): Watch {
  const count = leading(watch, capacity);
  return count === 0 ? watch : afterDelete(toLedger(watch, count), 0, count);
}

/** A native collection that was given up. Only its iterators keep it alive. */
export interface OldHeap {
  readonly size: number;
  $lastWatch?: Watch;
}

export function afterShrink(watch: Watch, heap: OldHeap): Watch {
  if (watch !== 0) heap.$lastWatch = watch;
  return typeof watch === "number" ? watch & ~SPILLED : watch;
}

/** The watch after all the entries were given up: `length` inline ones, or those of `heap`. */
export function afterRenewal(watch: Watch, heap: OldHeap | null, length: number): Watch {
  if (watch === 0) return 0;
  return heap ? afterDelete(afterShrink(watch, heap), 0, heap.size) : afterDelete(watch, 0, length);
}

/** The ticket for an iterator that was at `native` in `heap`. */
export function landing(heap: OldHeap, native: Iterator<unknown>): number {
  let index = heap.size;
  while (!native.next().done) index--;
  return ticketAt(heap.$lastWatch ?? 0, index);
}

/** Moves `native`, which is at the start of a heap, to the entry that `ticket` asks for. */
export function seek<Native extends Iterator<unknown>>(
  native: Native,
  watch: Watch,
  ticket: number,
): Native {
  for (let i = indexOfTicket(watch, ticket); i > 0; i--) native.next();
  return native;
}
