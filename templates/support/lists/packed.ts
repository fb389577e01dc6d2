// Moving the items of a word that holds three, the first in its lowest byte. The first `count`
// items stay where they are. It is below 3, and may be negative.

/** The mask of the items that stay. */
export function maskOfFirst(count: number): number {
  return count > 0 ? (1 << (count * 8)) - 1 : 0;
}

/** `word` with its items one place later, and the last item of `previous` coming in. */
export function shiftedUp(word: number, previous: number, count: number): number {
  const moved = ((word & 0xffff) << 8) | (previous >> 16);
  return moved ^ ((moved ^ word) & maskOfFirst(count));
}

/** `word` with its items one place earlier, and the first item of `next` coming in. */
export function shiftedDown(word: number, next: number, count: number): number {
  const moved = (word >> 8) | ((next & 0xff) << 16);
  return moved ^ ((moved ^ word) & maskOfFirst(count));
}
