/** Brings a position that is below twice the capacity into the ring. */
export function wrap(position: number, capacity: number): number {
  return position < capacity ? position : position - capacity;
}
