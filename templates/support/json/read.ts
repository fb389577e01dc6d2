import { failType } from "../core/checks.js";

export function readArray(owner: string, json: unknown): unknown[] {
  return Array.isArray(json) ? Array.from(json) : failType(owner, "fromJSON", json, "an array");
}

export function readPairs(owner: string, json: unknown): [unknown, unknown][] {
  return readArray(owner, json).map((pair) =>
    Array.isArray(pair) && pair.length === 2
      ? [pair[0], pair[1]]
      : failType(owner, "fromJSON", pair, "a pair"),
  );
}

export function readInteger(owner: string, json: unknown, min: number, max: number): number {
  const valid = Number.isInteger(json) && (json as number) >= min && (json as number) <= max;
  return valid
    ? (json as number)
    : failType(owner, "fromJSON", json, `an integer in [${min}, ${max}]`);
}

export function readFloat(owner: string, json: unknown): number {
  if (json === "NaN" || json === "Infinity" || json === "-Infinity") return Number(json);
  return typeof json === "number" ? json : failType(owner, "fromJSON", json, "a number");
}

export function readBoolean(owner: string, json: unknown): boolean {
  return typeof json === "boolean" ? json : failType(owner, "fromJSON", json, "a boolean");
}

export function readString(owner: string, json: unknown): string {
  return typeof json === "string" ? json : failType(owner, "fromJSON", json, "a string");
}

/** Reads a 64-bit integer. A JSON number is taken only when it cannot have been rounded. */
export function readBigInteger(owner: string, json: unknown, min: bigint, max: bigint): bigint {
  const exact = typeof json === "string" ? /^-?\d+$/.test(json) : Number.isSafeInteger(json);
  if (!exact) failType(owner, "fromJSON", json, "a string of digits");
  const value = BigInt(json as string | number);
  if (value >= min && value <= max) return value;
  failType(owner, "fromJSON", json, `an integer in [${min}, ${max}]`);
}

export function readObject(owner: string, json: unknown): Record<string, unknown> {
  const valid = typeof json === "object" && json !== null && !Array.isArray(json);
  return valid ? (json as Record<string, unknown>) : failType(owner, "fromJSON", json, "an object");
}
