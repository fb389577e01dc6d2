import type { Element } from "./elements.js";
import { isPackable, packedLane, packedWords } from "./packing.js";
import { borrowedLane, columnRow, heapLane, ownedLane, type Storage } from "./storage.js";

/** The entry keys that name element types. */
export type Role = "element" | "key" | "value";

export const MAX_CAPACITY = 1048576;

/** A class's three axes, as a kind needs them. `elements` follow the kind's `roles`. */
export interface Shape {
  elements: Element[];
  capacity: number;
  storage: Storage;
}

export interface Kind {
  /** A file in `templates/kinds`. */
  template: string;
  roles: Role[];
  /** Limits the element types. */
  accepts?: { what: string; test(element: Element): boolean };
  /** False if the capacity comes at run time. */
  sized: boolean;
  /** The largest capacity at which `auto` storage is fields. Absent if there is no choice. */
  fieldsUpTo?(elements: Element[]): number;
  /** What the template reads, besides the names. */
  context(shape: Shape): object;
  /** Support modules that `index.ts` passes on, each with the names to take from it. */
  reexports?: Record<string, string>;
}

// The thresholds are measured: see "Storage thresholds" in docs/performance.md.
function slotsUpTo(limit: number, packedLimit = limit): Kind["fieldsUpTo"] {
  return (elements) => {
    if (elements.some((element) => element.isBoxed)) return 3;
    return elements[0]!.packed ? packedLimit : limit;
  };
}

function vector(template: string, spills: boolean, fieldsUpTo = slotsUpTo(16, 32)): Kind {
  return {
    template,
    roles: ["element"],
    sized: true,
    fieldsUpTo,
    reexports: { slices: "*" },
    context({ elements: [element], capacity, storage }) {
      const item =
        storage === "fields" && isPackable(element!, capacity)
          ? packedLane("item", element!, capacity)
          : ownedLane("item", element!, capacity, storage);
      return { spills, item, heap: spills && storage === "fields" && heapLane(item) };
    },
  };
}

function string(template: string, spills: boolean): Kind {
  return {
    template,
    roles: [],
    sized: true,
    fieldsUpTo: () => 64,
    reexports: { "text-input": "type { TextLike }" },
    context({ capacity, storage }) {
      // The last byte is the length.
      const words = storage === "fields" ? packedWords(capacity + 1) : [];
      return { spills, words, lastWord: words.at(-1)?.field, span: words.length * 3 };
    },
  };
}

function keyed(template: string, roles: Role[]): Kind {
  return {
    template,
    roles,
    sized: true,
    fieldsUpTo: slotsUpTo(32),
    context({ elements, capacity, storage }) {
      const lanes = elements.map((element, index) =>
        ownedLane(index === 0 ? "key" : "value", element, capacity, storage),
      );
      return { lanes, key: lanes[0], value: lanes[1] };
    },
  };
}

function column(spills: boolean): Kind {
  return {
    template: "column",
    roles: ["element"],
    accepts: { what: "numeric elements", test: (element) => element.typedArray !== undefined },
    sized: true,
    reexports: { "column-layout": "type { ColumnBuffers }" },
    context({ elements: [element], capacity }) {
      return { spills, element, type: element!.type, row: columnRow(element!, capacity, spills) };
    },
  };
}

const TABLE = {
  ArrayVec: vector("array-vec", false),
  SmallVec: vector("small-vec", true),
  TinyVec: vector("small-vec", true),
  SliceVec: {
    template: "slice-vec",
    roles: ["element"],
    sized: false,
    reexports: { slices: "*" },
    context: ({ elements }) => ({ spills: false, item: borrowedLane("item", elements[0]!) }),
  },
  ArrayString: string("array-string", false),
  StaticString: string("array-string", false),
  TinyString: string("tiny-string", true),
  RangeSet: {
    template: "range-set",
    roles: ["element"],
    accepts: { what: "integer elements", test: (element) => element.isInteger !== undefined },
    sized: true,
    fieldsUpTo: () => 8,
    context: ({ elements, capacity, storage }) => ({
      lo: ownedLane("lo", elements[0]!, capacity, storage),
      hi: ownedLane("hi", elements[0]!, capacity, storage),
    }),
  },
  SmallSet: keyed("small-set", ["element"]),
  SmallMap: keyed("small-map", ["key", "value"]),
  ArrayDeque: vector("array-deque", false, slotsUpTo(8)),
  ArrayVecColumn: column(false),
  SmallVecColumn: column(true),
} satisfies Record<string, Kind>;

export type KindName = keyof typeof TABLE;

export const KINDS: Record<KindName, Kind> = TABLE;
export const KIND_NAMES = Object.keys(TABLE) as KindName[];
