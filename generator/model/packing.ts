// Three bytes to a field. A fourth would leave the 31-bit small integers of browsers, and box it.
import { builtinElement, type Element } from "./elements.js";
import { type Lane, ownedLane, treeOf } from "./storage.js";

/** Up to here packing saves little, and would cost the unrolled search and the sorting network. */
const MAX_UNPACKED_CAPACITY = 4;

/** The fields that hold `count` bytes. */
export function packedWords(count: number): { field: string; start: number; end: number }[] {
  return Array.from({ length: Math.ceil(count / 3) }, (_, index) => ({
    field: `word${index}`,
    start: index * 3,
    end: index * 3 + 3,
  }));
}

export function isPackable(element: Element, capacity: number): boolean {
  return element.packed !== undefined && capacity > MAX_UNPACKED_CAPACITY;
}

/** Slots of 8-bit integers, in a lane of `words`. */
export function packedLane(
  name: string,
  element: Element,
  capacity: number,
): Lane & { words: Lane } {
  const compact = {
    ...element.packed!,
    note: "Three items to a field, the first lowest. A fourth would box the field in browsers.",
  };
  const words = ownedLane("word", builtinElement("i32"), Math.ceil(capacity / 3), "fields");
  const slots = words.slots.map((word) => ({ ...word, index: word.index * 3 }));
  return {
    ...ownedLane(name, { ...element, compact }, capacity, "fields"),
    storage: "packed",
    words,
    slots,
    tree: treeOf(slots),
    straight: false,
    branchless: false,
  };
}
