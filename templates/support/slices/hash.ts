import { nameOf } from "../core/name.js";
import { failType } from "../core/checks.js";
import { mix } from "../core/hash.js";
import { checkSlice, type ReadableSlice } from "./types.js";

function hashPrimitive(vec: ReadableSlice<unknown>, value: unknown): number {
  if (typeof value === "number" && Number.isInteger(value)) return value ^ (value / 4294967296);
  if (Object(value) === value)
    failType(nameOf(vec), "hashCode", value, "a primitive: pass a hash function");
  const text = String(value);
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** A 32-bit hash, the same for vectors that are `equals`. Items that are objects need `hashItem`. */
export function hashCode<T>(vec: ReadableSlice<T>, hashItem?: (value: T) => number): number {
  checkSlice(vec, "hashCode");
  let hash = mix(1, ~vec.length);
  for (const item of vec) hash = mix(hash, hashItem ? hashItem(item) : hashPrimitive(vec, item));
  return hash;
}
