import { failType } from "./checks.js";
import type { Named } from "./container.js";

/** Writes the numbers that JSON cannot hold as strings. */
export function toJsonValue<T>(value: T): T | string {
  const lost = typeof value === "number" ? !isFinite(value) : typeof value === "bigint";
  return lost ? String(value) : value;
}

export function readArray(owner: Named, json: unknown): unknown[] {
  return Array.isArray(json) ? Array.from(json) : failType(owner, "fromJSON", json, "an array");
}

export function readPairs(owner: Named, json: unknown): [unknown, unknown][] {
  return readArray(owner, json).map((pair) =>
    Array.isArray(pair) && pair.length === 2
      ? [pair[0], pair[1]]
      : failType(owner, "fromJSON", pair, "a pair"),
  );
}

export function readInteger(owner: Named, json: unknown, min: number, max: number): number {
  const valid = Number.isInteger(json) && (json as number) >= min && (json as number) <= max;
  return valid
    ? (json as number)
    : failType(owner, "fromJSON", json, `an integer in [${min}, ${max}]`);
}

export function readFloat(owner: Named, json: unknown): number {
  if (json === "NaN" || json === "Infinity" || json === "-Infinity") return Number(json);
  return typeof json === "number" ? json : failType(owner, "fromJSON", json, "a number");
}

export function readBoolean(owner: Named, json: unknown): boolean {
  return typeof json === "boolean" ? json : failType(owner, "fromJSON", json, "a boolean");
}

export function readString(owner: Named, json: unknown): string {
  return typeof json === "string" ? json : failType(owner, "fromJSON", json, "a string");
}
