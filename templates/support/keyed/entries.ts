import { failCapacity } from "../core/checks.js";

/** Reports the engine's refusal to grow a collection (past 2^24 entries in V8) as overflow. */
export function failGrowth(
  owner: string,
  method: string,
  size: number,
  key: unknown,
  error: unknown,
): never {
  if (error instanceof RangeError && size >= 1 << 23) failCapacity(owner, method, size, key);
  throw error;
}
