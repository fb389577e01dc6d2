/**
 * An array of exactly its arguments. A literal would be one allocation site for all callers, and
 * once some had kept their arrays, V8 would make everyone's in the old generation.
 */
export function exactArray(...items: unknown[]): unknown[] {
  return items;
}
