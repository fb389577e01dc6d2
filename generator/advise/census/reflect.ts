// Ways to read the program's objects that run none of its code.
import { types } from "node:util";
import type { ListType } from "./census.js";

export type List = unknown[] | Set<unknown> | Map<unknown, unknown>;

const { getOwnPropertyDescriptor, getPrototypeOf } = Object;
const { isMap, isProxy, isSet } = types;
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
  return getOwnPropertyDescriptor(object, key)?.value;
}

/** A long array with holes may be a hash table, whose length says nothing of its size. */
function isSparse(array: unknown[]): boolean {
  const { length } = array;
  return length > LONG && !(Object.hasOwn(array, length >>> 1) && Object.hasOwn(array, length - 2));
}

/** Subclasses do not count: no container could stand in for one. */
export function listType(object: object): ListType | undefined {
  switch (getPrototypeOf(object)) {
    case Array.prototype:
      return Array.isArray(object) && !isSparse(object) ? "Array" : undefined;
    case Set.prototype:
      return isSet(object) ? "Set" : undefined;
    case Map.prototype:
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

/** The keys under which an object may hold a list. */
export function fieldKeys(object: object): (string | symbol)[] {
  // These have a key for every item.
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return [];
  if (getPrototypeOf(object) === String.prototype) return [];
  // A function's `prototype` and an error's `stack` are made when first read.
  if (typeof object === "function") return Object.keys(object);
  const keys = Reflect.ownKeys(object);
  const isError = keys.includes("stack") && types.isNativeError(object);
  return isError ? keys.filter((key) => key !== "stack") : keys;
}
