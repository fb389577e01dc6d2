import { GLOBAL, LAZY_MODULES, PROTOTYPES } from "../../probe/host.js";
import { ownValue } from "../../probe/reflect.js";
import { reserve } from "./room.js";

const { getPrototypeOf, hasOwn } = Object;
const { propertyIsEnumerable } = Object.prototype;

/** Fewer integer keys than this always fit. */
const MANY_KEYS = 1024;
/** What it takes to list an integer key, which in its object takes no room at all. */
const KEY_BYTES = 100;

/** A table of flags has each power of two and little else, so a key between two of them is asked for. */
function reserveForIndices(object: object): void {
  for (let index = MANY_KEYS; hasOwn(object, index); index *= 2) {
    if (hasOwn(object, Math.floor(0.618034 * index))) reserve(2 * index * KEY_BYTES);
  }
}

/** The keys under which an object may hold a list. */
export function fieldKeys(object: object): (string | symbol)[] {
  // These have a key for every item.
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return [];
  if (getPrototypeOf(object) === PROTOTYPES.String || LAZY_MODULES.has(object)) return [];
  // A function's `prototype`, Node's own globals and a stack trace are made when first read.
  // None of those is enumerable.
  if (typeof object === "function") return Object.keys(object);
  if (object === GLOBAL) return [...Object.keys(object), ...Object.getOwnPropertySymbols(object)];
  // The engine's search finds the inner object that `globalThis` stands for.
  if (hasOwn(object, "globalThis") && ownValue(object, "globalThis") === GLOBAL) return [];
  reserveForIndices(object);
  const keys = Reflect.ownKeys(object);
  const hasTrace = keys.includes("stack") && !propertyIsEnumerable.call(object, "stack");
  return hasTrace ? keys.filter((key) => key !== "stack") : keys;
}
