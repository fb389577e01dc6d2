// Except as a record, a mark is its rank above its 21-bit code point.
import type { SmallVec2 } from "../../generated/index.js";
import type { Vec, VecClass } from "../row.js";
import type { MarkBuffer } from "./normalizer.js";

export function smallVecBuffer(Class: VecClass): MarkBuffer<Vec, number> {
  return {
    create: () => new Class(),
    length: (vec) => vec.length,
    append: (vec, rank, code) => vec.push((rank << 21) | code),
    at: (vec, index) => vec.getUnchecked(index),
    rankOf: (mark) => mark >> 21,
    codeOf: (mark) => mark & 0x1fffff,
    sort: (vec, compare) => vec.sort(compare),
    reset: (vec) => vec.clear(),
  };
}

interface Mark {
  rank: number;
  code: number;
}

type Marks = SmallVec2<Mark> & { pushFields(rank: number, code: number): number };

export function recordBuffer(Class: new () => Marks): MarkBuffer<Marks, Mark> {
  return {
    create: () => new Class(),
    length: (marks) => marks.length,
    append: (marks, rank, code) => marks.pushFields(rank, code),
    at: (marks, index) => marks.getUnchecked(index),
    rankOf: (mark) => mark.rank,
    codeOf: (mark) => mark.code,
    sort: (marks, compare) => marks.sort(compare),
    reset: (marks) => marks.clear(),
  };
}

export function arrayBuffer(): MarkBuffer<number[], number> {
  return {
    create: () => [],
    length: (array) => array.length,
    append: (array, rank, code) => array.push((rank << 21) | code),
    at: (array, index) => array[index]!,
    rankOf: (mark) => mark >> 21,
    codeOf: (mark) => mark & 0x1fffff,
    sort: (array, compare) => array.sort(compare),
    // Popping keeps the storage. `length = 0` frees it, and is several times slower.
    reset: (array) => {
      while (array.length > 0) array.pop();
    },
  };
}

interface Counted {
  slots: Int32Array;
  count: number;
}

/** One typed array, made once and shared by all calls, which a reentrant normalizer could not do. */
export function typedBuffer(): MarkBuffer<Counted, number> {
  const shared: Counted = { slots: new Int32Array(64), count: 0 };
  return {
    create: () => ((shared.count = 0), shared),
    length: (buffer) => buffer.count,
    append(buffer, rank, code) {
      if (buffer.count === buffer.slots.length)
        buffer.slots = Int32Array.of(...buffer.slots, ...buffer.slots);
      buffer.slots[buffer.count++] = (rank << 21) | code;
    },
    at: (buffer, index) => buffer.slots[index]!,
    rankOf: (mark) => mark >> 21,
    codeOf: (mark) => mark & 0x1fffff,
    sort({ slots, count }, compare) {
      for (let i = 1; i < count; i++) {
        const mark = slots[i]!;
        let j = i;
        for (; j > 0 && compare(mark, slots[j - 1]!) < 0; j--) slots[j] = slots[j - 1]!;
        slots[j] = mark;
      }
    },
    reset: (buffer) => void (buffer.count = 0),
  };
}
