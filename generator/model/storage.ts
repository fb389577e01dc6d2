import type { Element, Pattern } from "./elements.js";

export type Storage = "fields" | "array";

/** The most slots that are unrolled. Engines keep few more properties than this in the object. */
export const MAX_FIELD_CAPACITY = 128;

/** Above this, a typed array is smaller than a plain one and its slow allocation matters less. */
const MAX_PLAIN_CAPACITY = 64;

/** Up to here, a loop that is written out still fits the budget for inlining. */
const MAX_STRAIGHT_CAPACITY = 8;

/** A binary search for the field of an index. It measures faster than a `switch`. */
type Tree =
  { index: number; field: string } | { middle: number; pair: boolean; low: Tree; high: Tree };

/** A run of slots of one element type, as the templates in `templates/storage` see it. */
export interface Lane {
  name: string;
  element: Element;
  /** A file in `templates/storage`. */
  storage: Storage | "packed";
  capacity: number;
  type: string;
  zero: string;
  /** To and from the form that a value has in a slot. */
  store: Pattern;
  load: Pattern;
  /** `store`, for a value that is converted already. */
  compact: Pattern;
  converts: boolean;
  note: string | undefined;
  where: string;
  /** Whether reading and writing a slot use `index`. */
  indexed: boolean;
  /** Whether the slots are the caller's, whose number comes at run time. */
  borrowed: boolean;
  /** Whether vacated slots are set to `zero`. */
  resets: boolean;
  slots: { index: number; field: string; previous?: string; next?: string }[];
  tree: Tree | undefined;
  /** Whether loops over the slots are written out. */
  straight: boolean;
  /** Whether slots are int32s that `network` sorts with masks. */
  branchless: boolean;
  network: [number, number][];
  /** What a method returns in place of a missing item. */
  none: string;
  property: string;
  array: string;
  arrayType: string;
  /** Added to every index into `array`. */
  offset: string;
  typed: boolean;
  /** Whether `array` is made with holes, and holds int32s. */
  holeyInt32: boolean;
  /** A new array of zeros, and a new one of `$0` slots. */
  blank: string;
  allocate: Pattern;
}

/** The comparators of Batcher's merge exchange, which for up to 8 inputs has none to spare. */
export function sortingNetwork(size: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let run = 1; run < size; run *= 2) {
    for (let gap = run; gap >= 1; gap /= 2) {
      for (let start = gap % run; start + gap < size; start += 2 * gap) {
        for (let a = start; a < start + gap && a + gap < size; a++) {
          const sameMerge = Math.floor(a / (2 * run)) === Math.floor((a + gap) / (2 * run));
          if (sameMerge) pairs.push([a, a + gap]);
        }
      }
    }
  }
  return pairs;
}

function fieldsOf(name: string, count: number): Lane["slots"] {
  return Array.from({ length: count }, (_, index) => ({
    index,
    field: `${name}${index}`,
    ...(index > 0 && { previous: `${name}${index - 1}` }),
    ...(index < count - 1 && { next: `${name}${index + 1}` }),
  }));
}

export function treeOf(slots: Lane["slots"]): Tree | undefined {
  if (slots.length <= 1) return slots[0];
  const half = slots.length >> 1;
  const [low, high] = [treeOf(slots.slice(0, half))!, treeOf(slots.slice(half))!];
  return { middle: slots[half]!.index, pair: slots.length === 2, low, high };
}

function blankArray(element: Element, capacity: number, typed: boolean): string {
  if (typed) return `new ${element.typedArray}(${capacity})`;
  if (capacity > MAX_PLAIN_CAPACITY) {
    return `new Array<${element.type}>(${capacity}).fill(${element.zero})`;
  }
  // A literal is allocated inline, which is several times faster than `fill`.
  const [zero, cast] = element.zero.split(" as ");
  return `[${Array(capacity).fill(zero).join()}]${cast ? ` as ${cast}[]` : ""}`;
}

/** Slots that the container owns. */
export function ownedLane(
  name: string,
  element: Element,
  capacity: number,
  storage: Storage,
): Lane {
  const fields = storage === "fields";
  const typed = !fields && element.typedArray !== undefined && capacity > MAX_PLAIN_CAPACITY;
  const compact = typed ? undefined : element.compact;
  const slots = fields ? fieldsOf(name === "item" ? "v" : name, capacity) : [];
  const straight = fields && capacity > 0 && capacity <= MAX_STRAIGHT_CAPACITY;
  const branchless = straight && capacity > 1 && element.isInt32 === true;
  return {
    name,
    element,
    storage,
    capacity,
    type: element.type,
    zero: element.zero,
    store: compact?.store ?? element.convert,
    load: compact?.load ?? "$0",
    compact: compact?.store ?? "$0",
    converts: element.convert !== "$0",
    note: fields && capacity > 0 ? compact?.note : undefined,
    where: fields ? "its own fields" : "one array",
    indexed: !fields || capacity > 1,
    borrowed: false,
    resets: true,
    slots,
    tree: treeOf(slots),
    straight,
    branchless,
    network: branchless ? sortingNetwork(capacity) : [],
    none: element.type === "number" ? "this.absent" : "undefined",
    property: `${name}Slots`,
    array: `this.${name}Slots`,
    arrayType: typed ? element.typedArray! : `${element.type}[]`,
    offset: "",
    typed,
    holeyInt32: false,
    blank: fields ? "" : blankArray(element, capacity, typed),
    allocate: typed ? `new ${element.typedArray}($0)` : `new Array<${element.type}>($0)`,
  };
}

/** The array that a lane of fields spills to, read from a local variable `heap`. */
export function heapLane(lane: Lane): Lane {
  return { ...lane, storage: "array", array: "heap", holeyInt32: lane.element.isInt32 === true };
}

/** Slots in the caller's array, from `this.start` on. Numbers keep their own form and stay put. */
export function borrowedLane(name: string, element: Element): Lane {
  const { type, typedArray, zero } = element;
  return {
    ...ownedLane(name, { ...element, compact: undefined }, 0, "array"),
    borrowed: true,
    resets: element.isReference === true,
    property: "backing",
    array: "this.backing",
    arrayType: typedArray ? `${typedArray} | ${type}[]` : `${type}[]`,
    offset: "this.start + ",
    allocate: typedArray ? `new ${typedArray}($0)` : `new Array<${type}>($0).fill(${zero})`,
  };
}

/** The size of a column's row. A row that can spill needs a word for its block's offset. */
export function columnRow(element: Element, capacity: number, spills: boolean): object {
  const itemBytes = element.bytes!;
  const header = Math.max(itemBytes, 4);
  const bytes = Math.max(header + Math.ceil((capacity * itemBytes) / 4) * 4, spills ? 8 : 0);
  return { bytes, words: bytes / 4, items: bytes / itemBytes, headerItems: header / itemBytes };
}
