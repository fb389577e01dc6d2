/** Past this length `Array(length)` is a hash table in V8. */
export const MAX_PRESIZED: number = 1 << 25;

/** `Array(length)` for a greater length, as flat memory. */
export function longArray<T>(length: number): T[] {
  const rest = length - MAX_PRESIZED;
  return Array<T>(MAX_PRESIZED).concat(rest > MAX_PRESIZED ? longArray(rest) : Array<T>(rest));
}
