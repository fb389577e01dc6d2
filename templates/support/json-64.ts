import { failType } from "./checks.js";
import type { Named } from "./container.js";

/** Reads a 64-bit integer. A JSON number is taken only when it cannot have been rounded. */
export function readBigInteger(owner: Named, json: unknown, min: bigint, max: bigint): bigint {
  const exact = typeof json === "string" ? /^-?\d+$/.test(json) : Number.isSafeInteger(json);
  if (!exact) failType(owner, "fromJSON", json, "a string of digits");
  const value = BigInt(json as string | number);
  if (value >= min && value <= max) return value;
  failType(owner, "fromJSON", json, `an integer in [${min}, ${max}]`);
}
