import type { Ledger } from "../keyed/ledger.js";

/** An embedded set's or map's state. It is mostly `length << 8 | open iterators`, with no object. */
export type KeyedState<Heap> = number | { len: number; heap: Heap | null; watch: number | Ledger };

export function packState<Heap>(
  len: number,
  heap: Heap | null,
  watch: number | Ledger,
): KeyedState<Heap> {
  const fits = heap === null && typeof watch === "number" && watch <= 0xff;
  return fits ? (len << 8) | watch : { len, heap, watch };
}
