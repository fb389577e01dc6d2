/** Writes the numbers that JSON cannot hold as strings. */
export function toJsonValue<T>(value: T): T | string {
  const lost = typeof value === "number" ? !Number.isFinite(value) : typeof value === "bigint";
  return lost ? String(value) : value;
}
