import { column } from "./column-kind.js";
import { keyed } from "./keyed-kinds.js";
import type { Kind } from "./kind.js";
import { LEAN_ARRAY, leanKeyed, leanObject } from "./lean-kinds.js";
import { DEQUE, SLICE, vector } from "./list-kinds.js";
import { RANGE_SET } from "./range-kind.js";
import { text } from "./text-kind.js";

export const MAX_CAPACITY = 1048576;

const TABLE = {
  ArrayVec: vector(false),
  SmallVec: vector(true),
  TinyVec: vector(true),
  SliceVec: SLICE,
  ArrayString: text("array-string", false),
  StaticString: text("array-string", false),
  TinyString: text("tiny-string", true),
  RangeSet: RANGE_SET,
  SmallSet: keyed("small-set", ["element"]),
  SmallMap: keyed("small-map", ["key", "value"]),
  ArrayDeque: DEQUE,
  ArrayVecColumn: column(false),
  SmallVecColumn: column(true),
  LeanArray: LEAN_ARRAY,
  LeanSet: leanKeyed(["element"]),
  LeanMap: leanKeyed(["key", "value"]),
  LeanObject: leanObject(true),
  LeanDictionary: leanObject(false),
} satisfies Record<string, Kind>;

export type KindName = keyof typeof TABLE;

export const KINDS: Record<KindName, Kind> = TABLE;
export const KIND_NAMES = Object.keys(TABLE) as KindName[];
