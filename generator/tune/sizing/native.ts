// The sizes of V8's own collections on 64-bit Node, which does not compress pointers.
// The census loads this into the user's process, so it imports nothing.

export type ListType = "Array" | "Set" | "Map";

export type SiteType = ListType | "Object";

/** Some lists of one type. */
export interface Lengths {
  type: ListType;
  /** Pairs of a length and how many lists have it, shortest first. */
  lengths: [number, number][];
}

export const FIELD = 8;
export const OBJECT_HEADER = 24;

const LIST_OBJECT = OBJECT_HEADER + FIELD;
const STORE_HEADER = 16;
/** An object that is given more outside itself, under computed keys, becomes a hash table. */
const MAX_OUTSIDE = 15;

/** The room that `{}` has in itself. */
export const LITERAL_ROOM = 4;

/** With its list of keys, and its place among its parent's. */
export const HIDDEN_CLASS = 160;

export function nextPowerOfTwo(value: number): number {
  return value <= 1 ? 1 : 2 ** (32 - Math.clz32(value - 1));
}

export function arrayBytes(capacity: number): number {
  return LIST_OBJECT + (capacity === 0 ? 0 : STORE_HEADER + FIELD * capacity);
}

/** The size of a list that was made at its length and never lost an item. */
export function exactBytes(type: ListType, length: number): number {
  if (type === "Array") return arrayBytes(length);
  const capacity = Math.max(4, nextPowerOfTwo(length));
  // Three counters, a bucket for every two entries, and a link in each entry.
  return arrayBytes(3 + capacity / 2 + capacity * (type === "Map" ? 3 : 2));
}

/** The capacity that an array takes when a push to this length finds it full. */
function grown(length: number): number {
  return length + Math.floor(length / 2) + 16;
}

/** The size of an array that began with room for `capacity` items and was pushed to. */
export function pushedBytes(length: number, capacity = 0): number {
  while (capacity < length) capacity = grown(capacity + 1);
  return arrayBytes(capacity);
}

/** The most that an array takes if it only grew. `new Array()` has room for four. */
export function roomiestBytes(length: number): number {
  return arrayBytes(length === 0 ? 4 : grown(length));
}

/** The size of an object that is a hash table, as `Object.create(null)` is from the start. */
export function tableBytes(keys: number): number {
  // Six counters, and a key, a value and flags in each entry.
  const capacity = Math.max(4, nextPowerOfTwo(keys + Math.floor(keys / 2)));
  return OBJECT_HEADER + STORE_HEADER + FIELD * (6 + 3 * capacity);
}

/** The size of an object with `room` in itself that was given its properties one by one. */
export function objectBytes(keys: number, room: number): number {
  if (keys > room + MAX_OUTSIDE) return tableBytes(keys);
  const outside = 3 * Math.ceil(Math.max(keys - room, 0) / 3);
  return OBJECT_HEADER + FIELD * room + (outside && STORE_HEADER + FIELD * outside);
}

/** The sum of `each` over all the lists. */
export function total({ lengths }: Lengths, each: (length: number) => number): number {
  return lengths.reduce((sum, [length, count]) => sum + count * each(length), 0);
}

export function countOf(lists: Lengths): number {
  return total(lists, () => 1);
}

export function exactTotal(lists: Lengths): number {
  return total(lists, (length) => exactBytes(lists.type, length));
}
