// A spilled RangeSet keeps its bounds in pairs in one typed array. In a large array the free pairs
// are a gap at the place of the last edit, so that a run of edits moves each range at most once.
// One more cell, which makes the length odd, counts the ranges after the gap. An integer type has
// too few values to make that count overflow.

interface RangeHeap {
  readonly length: number;
  copyWithin(target: number, start: number, end: number): unknown;
}

/** Up to this many ranges, moving them all is cheap. */
const MAX_WITHOUT_GAP = 32;

/** The length of the array for `capacity` ranges. */
export function heapLength(capacity: number): number {
  return capacity * 2 + (capacity > MAX_WITHOUT_GAP ? 1 : 0);
}

/** Moves the gap of a heap with `count` ranges, from before index `from` to before index `to`. */
export function moveGap(heap: RangeHeap, count: number, from: number, to: number): void {
  const gap = heap.length - 1 - count * 2;
  if (to < from) heap.copyWithin(to * 2 + gap, to * 2, from * 2);
  else if (to > from) heap.copyWithin(from * 2, from * 2 + gap, to * 2 + gap);
}
