// What one list of a given length would take in each form, on Node.
import { builtinElement, type ElementId } from "../../model/elements.js";
import { KINDS } from "../../model/kinds.js";
import {
  arrayBytes,
  exactBytes,
  FIELD,
  type ListType,
  nextPowerOfTwo,
  OBJECT_HEADER,
} from "./native.js";

export const KIND_FOR = { Array: "SmallVec", Set: "SmallSet", Map: "SmallMap" } as const;

const BOX = 16;
/** From this capacity on, a vector packs bytes. */
const PACKING = { from: 5, perField: 3 };
/** Up to this many keys, a search of slots keeps up with a hash table. */
export const MAX_SEARCHED = 8;

export interface Shape {
  type: ListType;
  elements: ElementId[];
  capacity: number;
}

/** The largest capacity worth trying. Past the one for fields, a container is an array and more. */
export function maxCapacity(type: ListType, elements: ElementId[]): number {
  const limit = KINDS[KIND_FOR[type]].fieldsUpTo!(elements.map(builtinElement));
  return type === "Array" ? limit : Math.min(limit, MAX_SEARCHED);
}

function slotBytes({ type, elements, capacity }: Shape): number {
  return elements.map(builtinElement).reduce((sum, element) => {
    const packed = type === "Array" && element.packed && capacity >= PACKING.from;
    const fields = packed ? Math.ceil(capacity / PACKING.perField) : capacity;
    return sum + fields * (element.isBoxed ? FIELD + BOX : FIELD);
  }, 0);
}

/** No list until there is an item, then an exact array: for a short Set or Map too. */
export function plainCost(type: ListType): (length: number) => number {
  return (length) => {
    if (length === 0) return 0;
    if (type !== "Array" && length > MAX_SEARCHED) return exactBytes(type, length);
    return arrayBytes(type === "Map" ? 2 * length : length);
  };
}

export function classCost(shape: Shape): (length: number) => number {
  const { type, capacity } = shape;
  const inline = OBJECT_HEADER + FIELD * (type === "Array" ? 2 : 1) + slotBytes(shape);
  return (length) => {
    if (length <= capacity) return inline;
    if (type !== "Array") return inline + exactBytes(type, length);
    return inline + arrayBytes(nextPowerOfTwo(length) - capacity);
  };
}

/** The length takes the place of the field that pointed to the list, and so is free. */
export function embeddedCost(shape: Shape): (length: number) => number {
  const { type, elements, capacity } = shape;
  // A slot for references can hold the overflow. Numbers need a field for it.
  const reusesSlot = type !== "Array" || builtinElement(elements[0]!).isReference;
  const inline = slotBytes(shape) + (reusesSlot ? 0 : FIELD);
  return (length) => {
    if (length <= capacity) return inline;
    if (type !== "Array") return inline + exactBytes(type, length);
    return inline + arrayBytes(nextPowerOfTwo(length) - capacity + (reusesSlot ? 1 : 0));
  };
}
