import { builtinElement, ELEMENT_IDS } from "../../generator/model/elements.js";
import { KINDS } from "../../generator/model/kinds.js";
import { renderInto, scratch } from "../helpers/project.js";

const IMPORTED = { type: "Thing", from: "./thing.ts" };
const BRANDED = { type: "Id", from: "./thing.ts", as: "u16" };
const BASE = { type: "Base", from: "./thing.ts" };
const SOURCE = `
export interface Thing { id: number }
export type Id = number & { readonly brand: "Id" };
export class Base {
  size: number;
  constructor(name: string) { this.size = name.length; }
}
`;

const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };
const SINGLE = { record: "Single", fields: { byte: "i8" } };
const NUMERIC = {
  record: "Numeric",
  fields: { tag: "u8", score: "f64", total: "i64", id: BRANDED },
};
const MIXED = {
  record: "Mixed",
  fields: { score: "f32", id: "u64", on: "bool", name: "string", thing: IMPORTED },
};
const WIDEST = {
  record: "Widest",
  fields: Object.fromEntries(Array.from({ length: 16 }, (_, i) => [`f${i}`, i % 2 ? "i32" : "u8"])),
};

const SMALL = [0, 1, 2, 3, 4, 8];

/** Where arrays turn from literals into typed or filled ones. */
const ARRAY_THRESHOLD = [64, 65];

function entriesFor(kind) {
  const { roles, sized, accepts, fieldsUpTo } = KINDS[kind];
  const allowed = (id) => !accepts || accepts.test(builtinElement(id));
  const every =
    roles.length > 0 ? [...ELEMENT_IDS.filter(allowed), ...(accepts ? [] : [IMPORTED])] : ["u8"];
  const entry = (element, capacity, storage = "auto") => {
    // A map's values take another type than its keys, so that the two cannot be mixed up.
    const types = [element, every[(every.indexOf(element) + 5) % every.length]];
    const named = Object.fromEntries(roles.map((role, index) => [role, types[index]]));
    return { kind, ...named, ...(sized && { capacity, storage }) };
  };
  if (!sized) return every.map((element) => entry(element));

  const storages = fieldsUpTo ? ["fields", "array"] : ["auto"];
  const wide = roles.length > 0 ? ["u32", "any", "f64"].filter(allowed) : every;
  const thresholds = (id) => {
    const last = fieldsUpTo?.([builtinElement(id)]);
    return last === undefined ? [] : [last, last + 1];
  };
  // Bytes are packed from capacity 5. The last field may be full or not.
  const packed = [
    ...[4, 6, 7, ...thresholds("u8")].map((capacity) => entry("u8", capacity)),
    entry("i8", 16, "fields"),
  ];
  return [
    ...every.flatMap((element) => storages.map((storage) => entry(element, 5, storage))),
    ...wide.slice(0, 2).flatMap((id) => SMALL.map((capacity) => entry(id, capacity, storages[0]))),
    ...wide.flatMap((id) => thresholds(id).map((capacity) => entry(id, capacity))),
    ...(/Vec$|Deque/.test(kind) ? packed : []),
    ...[0, 1].map((capacity) => entry(every[0], capacity, "array")),
    ...ARRAY_THRESHOLD.map((capacity) => entry(wide[0], capacity, "array")),
    entry(wide.at(-1), 128, "fields"),
    entry(every.at(-1), 200),
  ];
}

const list = (kind, element, capacity, options) => ({ kind, element, capacity, ...options });
const map = (key, value, capacity, options) => ({
  kind: "SmallMap",
  key,
  value,
  capacity,
  ...options,
});
const [IN_FIELDS, IN_ARRAY] = [{ storage: "fields" }, { storage: "array" }];

const WITH_RECORDS = [
  ...["SmallVec", "ArrayVec", "ArrayDeque"].flatMap((kind) => [
    list(kind, EDGE, 0),
    list(kind, EDGE, 4),
    list(kind, EDGE, 70),
    list(kind, MIXED, 3, IN_FIELDS),
    list(kind, MIXED, 3, IN_ARRAY),
    list(kind, SINGLE, 5),
  ]),
  list("SmallVec", WIDEST, 2),
  list("SmallVec", { record: "Loose", fields: { x: "any", y: "u32" } }, 2),
  ...["SmallVecColumn", "ArrayVecColumn"].flatMap((kind) => [
    list(kind, EDGE, 2),
    list(kind, NUMERIC, 3),
  ]),
];

const WITH_OPTIONS = [
  ...[
    list("SmallVec", "any", 2),
    list("SmallVec", "u8", 7),
    list("ArrayVec", EDGE, 3),
    list("ArrayVec", "f64", 200),
    list("ArrayDeque", "i64", 3),
    list("SliceVec", "u16"),
    list("SmallVec", "any", 1, { methods: ["pop"] }),
  ].map((entry) => ({ ...entry, arrayLike: true })),
  ...["SmallVec", "SmallSet", "RangeSet", "SmallVecColumn"].map((kind) => list(kind, BRANDED, 2)),
  list("SmallVec", "u32", 4, { methods: ["push", "get", "length", "iterator"] }),
  list("ArrayVec", "any", 4, { methods: ["of", "splice", "sortByKey", "inspect"] }),
  list("ArrayDeque", EDGE, 3, { methods: ["pushBackFields", "popFront", "getTo"] }),
  list("SmallSet", "any", 2, { methods: ["add", "delete", "iterator", "isSubsetOf"] }),
  map("string", "any", 2, { methods: ["groupBy", "get", "delete", "size"] }),
];

const EMBEDDED = [
  { children: list("SmallVec", IMPORTED, 1), observers: list("SmallSet", "any", 2) },
  {
    none: list("SmallVec", "any", 0),
    three: list("SmallVec", "any", 3),
    fixed: list("ArrayVec", "any", 2),
  },
  {
    ids: list("SmallVec", "u32", 4),
    bytes: list("SmallVec", "u8", 7),
    scores: list("ArrayVec", "f64", 8),
  },
  { names: list("SmallVec", "string", 2, { arrayLike: true }), wide: list("SmallVec", "i64", 5) },
  {
    edges: list("SmallVec", EDGE, 2),
    mixed: list("SmallVec", MIXED, 1),
    pairs: list("ArrayVec", MIXED, 2),
  },
  {
    counts: map("string", "u32", 2),
    notes: map("any", "any", 0),
    seen: list("SmallSet", "f64", 5),
  },
  {
    stack: list("SmallVec", "any", 2, { methods: ["push", "pop"] }),
    tags: list("SmallSet", "string", 1, { methods: ["add", "has"] }),
  },
  ...[{}, { methods: ["push", "append"] }].map((options) => ({
    jobs: list("SmallVec", "any", 1, options),
    keys: list("SmallSet", "any", 2, IN_ARRAY),
    costs: map("any", "f64", 1),
  })),
  {
    many: list("SmallVec", "any", 2, IN_ARRAY),
    most: list("ArrayVec", "any", 65),
    byName: map("string", "any", 2, IN_ARRAY),
  },
].map((members, index) => ({
  ...("jobs" in members && { assignable: false }),
  kind: "Embedded",
  members,
  ...(index % 3 === 0 && { extends: BASE }),
}));

export const MATRIX_KINDS = Object.keys(KINDS).filter(
  (kind) => !["TinyVec", "StaticString"].includes(kind) && !KINDS[kind].isLean,
);

const LEAN = [
  ...["any", "f64"].flatMap((element) => [1, 2, 16].map((n) => list("LeanArray", element, n))),
  ...["LeanObject", "LeanDictionary"].flatMap((kind) =>
    [0, 1, 16].map((capacity) => ({ kind, capacity })),
  ),
  ...["LeanSet", "LeanMap"].flatMap((kind) =>
    [...SMALL, 31, 32].map((capacity) => ({ kind, capacity })),
  ),
];

/** Fewer sequences where each one costs more. */
export function runsFor(spec) {
  return spec.capacity > 20 ? 25 : 80;
}

/** Renders every element, storage, small capacity and storage threshold, and a sample of the options. */
export function renderMatrix() {
  const containers = [
    ...MATRIX_KINDS.flatMap(entriesFor),
    ...WITH_RECORDS,
    ...WITH_OPTIONS,
    ...EMBEDDED,
    ...LEAN,
  ].map((entry, index) => ({ ...entry, name: `${entry.kind}_${index}` }));
  const folder = scratch({
    "package.json": { type: "module" },
    "thing.ts": SOURCE,
  });
  return renderInto(folder, { containers });
}
