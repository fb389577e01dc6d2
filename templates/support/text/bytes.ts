/** Up to this many bytes, a loop costs less than a call of a typed array's method. */
const MAX_LOOPED = 64;

/** Copies `[start, end)` of `source` to `target` at `at`. Within one array, it may only move down. */
export function copyBytes(
  source: Uint8Array,
  start: number,
  end: number,
  target: Uint8Array,
  at: number,
): void {
  if (end - start > MAX_LOOPED) target.set(source.subarray(start, end), at);
  else for (let i = start; i < end; i++) target[at++] = source[i]!;
}

/** Clears `[start, end)`, if that is any bytes. */
export function zeroBytes(bytes: Uint8Array, start: number, end: number): void {
  if (end - start > MAX_LOOPED) bytes.fill(0, start, end);
  else for (let i = start; i < end; i++) bytes[i] = 0;
}
