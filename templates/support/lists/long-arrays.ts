/** Past this length `Array(length)` is a hash table in V8. */
export const MAX_PRESIZED: number = 1 << 25;

/** `Array(length)`, as flat memory at any length. */
export function flatArray<T>(length: number): T[] {
  if (length <= MAX_PRESIZED) return Array<T>(length);
  return Array<T>(MAX_PRESIZED).concat(flatArray(length - MAX_PRESIZED));
}
