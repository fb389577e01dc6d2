import { failCapacity } from "./checks.js";
import { Container } from "./container.js";
import { Ledger } from "./ledger.js";

/** What a Set and a Map have in common. */
export interface NativeCollection<K> {
  readonly size: number;
  keys(): Iterable<K>;
  clear(): void;
}

/** What SmallSet and SmallMap share: inline entries in order of insertion, or a native `heap`. */
export abstract class Keyed<K, Heap extends NativeCollection<K>> extends Container {
  /** How many entries are inline. It is 0 while spilled. */
  declare protected len: number;
  declare protected heap: Heap | null;
  /** How many iterators are open, or their ledger once entries have moved under them. */
  declare protected watch: number | Ledger;

  abstract readonly size: number;
  abstract readonly inlineCapacity: number;

  /** A new native collection with the same entries. */
  protected abstract toNative(): Heap;
  /** Adds the entries of a native collection. */
  protected abstract addAll(entries: Heap): void;
  /** Empties the inline slots. */
  protected abstract vacate(): void;

  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** Whether the entries are in a native collection. They stay there until `shrinkToFit`. */
  get spilled(): boolean {
    return this.heap !== null;
  }

  clear(): void {
    if (this.watch !== 0) this.ledger().deleted(0, Infinity, this.len);
    if (this.heap === null) this.vacate();
    else this.heap.clear();
  }

  /** Moves the entries back inline if they fit. */
  shrinkToFit(): void {
    const heap = this.heap;
    if (heap === null || heap.size > this.inlineCapacity) return;
    if (this.watch !== 0) this.ledger().unspilled(heap);
    this.heap = null;
    this.addAll(heap);
  }

  protected spill(): Heap {
    const heap = this.toNative();
    if (this.watch !== 0) this.ledger().spilled(Array.from(heap.keys()));
    this.vacate();
    return (this.heap = heap);
  }

  protected ledger(): Ledger {
    if (typeof this.watch === "number") this.watch = new Ledger(this.watch);
    return this.watch;
  }

  /** Reports the engine's refusal to grow the heap (past 2^24 entries in V8) as overflow. */
  protected failGrowth(method: string, key: K, error: unknown): never {
    const full = error instanceof RangeError && this.size >= 1 << 23;
    if (full) failCapacity(this, method, this.size, key);
    throw error;
  }
}
