// One class for each way that a list, set or map can hold its items.
export const VECTORS = ["SmallVec0", "SmallVec2", "SmallVec8", "ArrayVec8", "ArrayVec100"];
export const OWNING_LISTS = [...VECTORS, "ArrayDeque8", "ArrayDeque100"];
export const LISTS = [...OWNING_LISTS, "SliceVec"];
export const SETS = ["SmallSet0", "SmallSet2", "SmallSet8"];
export const MAPS = ["SmallMap0", "SmallMap2", "SmallMap8"];
export const KINDS = [...LISTS, ...SETS, ...MAPS];

/** A container of `items`, with room for more. A map has them under the keys 0, 1, 2 and so on. */
export function holding(Class, items) {
  if ("setLength" in Class.prototype) return new Class([...items, ...Array(5)], items.length);
  return new Class("getOrInsert" in Class.prototype ? items.entries() : items);
}

/** Adds an item at the end of any of these kinds. */
export function add(container, item) {
  if ("getOrInsert" in container) container.set(container.size, item);
  else (container.add ?? container.push ?? container.pushBack).call(container, item);
}
