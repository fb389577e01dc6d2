/** How many of the `available` items `splice` removes, when it was `given` that many arguments. */
export function countToDelete(given: number, count: number | undefined, available: number): number {
  if (given < 2) return given * available;
  return Math.min(Math.max(Math.trunc(count as number) || 0, 0), available);
}
