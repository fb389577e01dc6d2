/** Past this length `new Array(length)` is a hash table in V8. */
export const MAX_PRESIZED: number = 1 << 25;

/** `new Array(length)` for a greater length, as flat memory. */
export function longArray<T>(length: number): T[] {
  const rest = length - MAX_PRESIZED;
  return new Array<T>(MAX_PRESIZED).concat(rest > MAX_PRESIZED ? longArray(rest) : new Array(rest));
}
