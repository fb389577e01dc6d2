import type { Vec, VecClass } from "../row.js";
import type { MarkBuffer } from "./normalizer.js";

export function smallVecBuffer(Class: VecClass): MarkBuffer<Vec> {
  return {
    create: () => new Class(),
    length: (vec) => vec.length,
    append: (vec, mark) => vec.push(mark),
    at: (vec, index) => vec.getUnchecked(index),
    sort: (vec, compare) => vec.sort(compare),
    reset: (vec) => vec.clear(),
  };
}

export function arrayBuffer(): MarkBuffer<number[]> {
  return {
    create: () => [],
    length: (array) => array.length,
    append: (array, mark) => array.push(mark),
    at: (array, index) => array[index]!,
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
export function typedBuffer(): MarkBuffer<Counted> {
  const shared: Counted = { slots: new Int32Array(64), count: 0 };
  return {
    create: () => ((shared.count = 0), shared),
    length: (buffer) => buffer.count,
    append(buffer, mark) {
      if (buffer.count === buffer.slots.length)
        buffer.slots = Int32Array.of(...buffer.slots, ...buffer.slots);
      buffer.slots[buffer.count++] = mark;
    },
    at: (buffer, index) => buffer.slots[index]!,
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
