// Ways to read the program's objects that run none of its code.
import type { ListType } from "../sizing/native.js";
import { describeProperty, isMap, isProxy, isSet, PROTOTYPES } from "./host.js";

export type List = unknown[] | Set<unknown> | Map<unknown, unknown>;

const { getOwnPropertyDescriptor, getPrototypeOf, hasOwn } = Object;
const setSize = getOwnPropertyDescriptor(Set.prototype, "size")!.get!;
const mapSize = getOwnPropertyDescriptor(Map.prototype, "size")!.get!;
const setForEach = Set.prototype.forEach;
const mapForEach = Map.prototype.forEach;

/** Past this many items, a list of primitives is only sampled. */
const LONG = 1024;
const STRIDE = 61;

/** Whether `value` is an object that can be looked at without springing a trap. */
export function isOpen(value: unknown): value is object {
  const isObject = typeof value === "object" ? value !== null : typeof value === "function";
  return isObject && !isProxy(value);
}

/** An own data property. An accessor gives `undefined`. */
export function ownValue(object: object, key: PropertyKey): unknown {
  const property = describeProperty(object, key);
  return property && hasOwn(property, "value") ? property.value : undefined;
}

/** A long array with holes may be a hash table, whose length says nothing of its size. */
function isSparse(array: unknown[]): boolean {
  const { length } = array;
  return length > LONG && !(hasOwn(array, length >>> 1) && hasOwn(array, length - 2));
}

/** Subclasses do not count: no container could stand in for one. */
export function listType(object: object): ListType | undefined {
  switch (getPrototypeOf(object)) {
    case PROTOTYPES.Array:
      return Array.isArray(object) && !isSparse(object) ? "Array" : undefined;
    case PROTOTYPES.Set:
      return isSet(object) ? "Set" : undefined;
    case PROTOTYPES.Map:
      return isMap(object) ? "Map" : undefined;
    default:
      return undefined;
  }
}

export function lengthOf(list: List, type: ListType): number {
  if (type === "Array") return (list as unknown[]).length;
  return (type === "Set" ? setSize : mapSize).call(list);
}

/** Visits a list's items. `key` means something for a Map only. */
export function forEachItem(
  list: List,
  type: ListType,
  visit: (item: unknown, key?: unknown) => void,
): void {
  if (type === "Set") return setForEach.call(list, visit);
  if (type === "Map") return mapForEach.call(list, visit);
  const { length } = list as unknown[];
  let hasObjects = false;
  for (let i = 0; i < length; i += i < LONG || hasObjects ? 1 : STRIDE) {
    const item = ownValue(list, i);
    hasObjects ||= typeof item === "object";
    visit(item);
  }
}
