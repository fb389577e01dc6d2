// Which lean kind suits some lists, and what they would then take.
import { className } from "../../model/class-name.js";
import { builtinElement } from "../../model/elements.js";
import { KINDS } from "../../model/kinds.js";
import { MAX_SEARCHED } from "./containers.js";
import {
  exactBytes,
  exactTotal,
  FIELD,
  type Lengths,
  type ListType,
  OBJECT_HEADER,
  pushedBytes,
  type SiteType,
  total,
} from "./native.js";

export type LeanEntry =
  | { kind: "LeanArray"; element: "any" | "f64"; capacity: number }
  | { kind: "LeanSet" | "LeanMap" | "LeanObject" | "LeanDictionary"; capacity: number };

export type LeanKind = LeanEntry["kind"];

export const STANDS_FOR: Record<LeanKind, SiteType> = {
  LeanArray: "Array",
  LeanSet: "Set",
  LeanMap: "Map",
  LeanObject: "Object",
  LeanDictionary: "Object",
};

export interface Weighed extends Lengths {
  /** What they take today. */
  bytes: number;
  /** Whether all their items are numbers, some of which would be boxed. */
  hasFractions: boolean;
}

export interface LeanChoice {
  entry: LeanEntry;
  bytes: number;
}

/** The change costs the user nothing, so a small saving is worth it. */
const STAKE = { heapShare: 0.0025, bytes: 50_000 };

/** Past this length, an array's room is luck: it depends on where its last growth fell. */
export const LONG = 32;

export function isWorthLean(saving: number, heapBytes: number): boolean {
  return saving >= Math.max(STAKE.bytes, STAKE.heapShare * heapBytes);
}

export function leanName(entry: LeanEntry): string {
  const elements = "element" in entry ? [builtinElement(entry.element)] : [];
  return className(entry.kind, elements, entry.capacity);
}

/** What one lean list takes once it has grown to a length. */
export function leanCost(type: ListType, capacity: number): (length: number) => number {
  if (type === "Array") return (length) => pushedBytes(length, length > LONG ? 0 : capacity);
  const inline = OBJECT_HEADER + FIELD * (1 + (type === "Map" ? 2 : 1) * capacity);
  return (length) => inline + (length > capacity ? exactBytes(type, length) : 0);
}

/** What some lists would take if they were made with this capacity. */
export function leanBytes(lists: Weighed, capacity: number): number {
  const { type, bytes } = lists;
  const cost = leanCost(type, capacity);
  const exact = exactTotal(lists);
  const ifLong = (each: (length: number) => number): number =>
    total(lists, (length) => (length > capacity ? each(length) : 0));
  const spilledExact = ifLong((length) => exactBytes(type, length));
  // A native one that is kept has as much room to spare as it has today.
  if (type !== "Array") return Math.round(total(lists, cost) + spilledExact * (bytes / exact - 1));

  // The long arrays that were made whole stay as they are.
  const spare = total(lists, pushedBytes) - exact;
  const pushedShare = spare > 0 ? Math.min(Math.max((bytes - exact) / spare, 0), 1) : 0;
  return Math.round(total(lists, cost) - (1 - pushedShare) * (ifLong(cost) - spilledExact));
}

/** The capacities that are weighed. */
export function capacitiesOf(kind: LeanKind): number[] {
  const [least, most] = KINDS[kind].capacities!;
  const limit = KINDS[kind].isFunction ? most : MAX_SEARCHED;
  return Array.from({ length: limit - least + 1 }, (_, step) => least + step);
}

/** The capacity of a kind for which `bytesAt` gives least, with `headroom` more. */
export function cheapestLean(
  kind: LeanKind,
  hasFractions: boolean,
  bytesAt: (capacity: number) => number,
  headroom = 0,
): LeanChoice {
  const [least, most] = KINDS[kind].capacities!;
  const costs = capacitiesOf(kind).map(bytesAt);
  const capacity = Math.min(least + costs.indexOf(Math.min(...costs)) + headroom, most);
  const bytes = bytesAt(capacity);
  if (kind !== "LeanArray") return { entry: { kind, capacity }, bytes };
  return { entry: { kind, element: hasFractions ? "f64" : "any", capacity }, bytes };
}

/** The one capacity at which all of these, which are of one type, take least, and `headroom` more. */
export function bestLean(all: Weighed[], headroom = 0): LeanChoice {
  const bytesAt = (capacity: number): number =>
    all.reduce((sum, lists) => sum + leanBytes(lists, capacity), 0);
  return cheapestLean(
    `Lean${all[0]!.type}`,
    all.every((lists) => lists.hasFractions),
    bytesAt,
    headroom,
  );
}
