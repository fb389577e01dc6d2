import type { EmbeddedEntry } from "../generator/config/entry-schema.js";
import type { Entry } from "../generator/index.js";

export const CAPACITIES = [1, 2, 4, 8, 16, 32];

/** Classes that are timed under both storages, as `<name>_fields` and `<name>_array`. */
export const STORAGE_CASES = [
  { kind: "SmallVec", element: "u32", capacities: [8, 16, 32] },
  { kind: "SmallVec", element: "u8", capacities: [8, 32, 64] },
  { kind: "SmallVec", element: "any", capacities: [8, 16, 32] },
  { kind: "SmallVec", element: "f64", capacities: [2, 3, 4, 8] },
  { kind: "ArrayDeque", element: "u32", capacities: [4, 8, 16, 32] },
  { kind: "ArrayDeque", element: "u8", capacities: [8, 16] },
  { kind: "SmallSet", element: "any", capacities: [8, 16, 32] },
  { kind: "RangeSet", element: "u32", capacities: [4, 8, 16] },
  { kind: "ArrayString", element: undefined, capacities: [32, 64, 128] },
] as const;

export function storageName(
  kind: string,
  element: string | undefined,
  capacity: number,
  storage: string,
): string {
  return `${kind}_${element ?? "utf8"}_${capacity}_${storage}`;
}

const storageEntries = STORAGE_CASES.flatMap(({ kind, element, capacities }) =>
  capacities.flatMap((capacity) =>
    (["fields", "array"] as const).map((storage): Entry => {
      return {
        kind,
        element,
        capacity,
        storage,
        name: storageName(kind, element, capacity, storage),
      };
    }),
  ),
);

function records(
  record: string,
  fields: Record<string, "u8" | "u16" | "u32" | "string">,
  capacity: number,
) {
  return { kind: "SmallVec", element: { record, fields }, capacity } as const;
}

/** The normalizer's pending marks, as records. */
export const MARKS: Entry = records("Mark", { rank: "u8", code: "u32" }, 4);

/** The lists of a parse5 node, at the capacities that give the smallest heap on the benchmark's pages. */
export const NODE_SLOTS: EmbeddedEntry = {
  kind: "Embedded",
  name: "NodeSlots",
  members: {
    children: "SmallVec1",
    attributes: records("Attribute", { name: "string", value: "string" }, 2),
  },
};

const vectorOf = (element: "any" | "f64", capacity: number): Entry => ({
  kind: "SmallVec",
  element,
  capacity,
});

/** Each is generated twice, so that one twin can have the past that the other is spared. */
const CLIFF_CLASSES: Record<string, Entry | EmbeddedEntry> = {
  Spilled: vectorOf("any", 2),
  InArray: vectorOf("f64", 4),
  Copied: vectorOf("any", 4),
  Filtered: vectorOf("any", 4),
  Records: records("Edge", { to: "u32", weight: "u16" }, 4),
  Entries: { kind: "SmallMap", key: "any", value: "any", capacity: 2 },
  Taken: { kind: "Embedded", name: "", members: { items: "SmallVec2" } },
};

/** Classes that are generated, loaded and warmed together. A run renders only the sets that it needs. */
export const CLASS_SETS = {
  common: [
    { kind: "SmallVec", element: ["u32", "f64", "any"], capacity: [2, 4, 8] },
    ...["ArrayVecU32x4", "ArrayVecU8x16", "SliceVecU32"],
    ...["ArrayString16", "ArrayString32", "TinyString8", "TinyString16"],
    ...["RangeSetU32x2", "RangeSetU32x4", "RangeSetU32x1"],
    ...["ArrayDequeU32x8", "ArrayDeque8", "ArrayDequeU32x1024"],
    ...["SmallSet1", "SmallSet2", "SmallSet4", "SmallSet8", "SmallSetU32x4"],
    ...["SmallMap1", "SmallMap2", "SmallMap3", "SmallMap4", "SmallMap8", "SmallMapStrToU32x4"],
    ...["SmallVecColumnU32x4", "ArrayVecColumnU32x4", "SmallVecColumnF64x2"],
    MARKS,
  ],
  capacities: [
    { kind: "SmallVec", element: ["u32", "f64", "any"], capacity: CAPACITIES },
    ...["ArrayVecU32x4", "ArrayVecU8x16", "ArrayString16", "TinyString16"],
    ...["RangeSetU32x2", "ArrayDeque8", "SmallSet2", "SmallMap2"],
  ],
  brackets: [
    { kind: "SmallVec", element: ["u32", "any"], capacity: [2, 4] },
    { kind: "SmallVec", element: "any", capacity: 4, arrayLike: true, name: "SmallVecBrackets4" },
    {
      kind: "SmallVec",
      element: "u32",
      capacity: 2,
      arrayLike: true,
      name: "SmallVecBracketsU32x2",
    },
  ],
  embedded: [
    { kind: "SmallVec", element: "any", capacity: [1, 2, 4] },
    ...[1, 2, 4].map((size): EmbeddedEntry => ({
      kind: "Embedded",
      name: `Slots${size}`,
      members: { items: `SmallVec${size}` },
    })),
    records("Edge", { to: "u32", weight: "u16" }, 4),
    MARKS,
  ],
  lean: [
    { kind: "LeanArray", element: ["any", "f64"], capacity: [1, 2, 4] },
    { kind: "LeanSet", capacity: [0, 1, 2, 4, 8] },
    { kind: "LeanMap", capacity: [0, 1, 2, 4, 8] },
    ...["leanObject0", "leanObject2", "leanDictionary0", "leanDictionary2"],
  ],
  cliffs: Object.entries(CLIFF_CLASSES).flatMap(([name, entry]) =>
    ["Kept", "Fresh"].map((twin) => ({ ...entry, name: name + twin })),
  ),
  scale: [
    ...["leanArray2", "SmallVec2", "SmallVecColumnU32x2"],
    { kind: "Embedded", name: "EdgeSlots", assignable: false, members: { edges: "SmallVec2" } },
  ],
  parse5: [NODE_SLOTS],
  storage: storageEntries,
} satisfies Record<string, (string | Entry | EmbeddedEntry)[]>;

export type ClassSet = keyof typeof CLASS_SETS;
