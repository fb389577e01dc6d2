import type { ElementId } from "../../../model/elements.js";
import { isWorthLean } from "../../sizing/lean.js";
import type { CountedSite, Held } from "../census/census.js";
import { countOf, total } from "../../sizing/native.js";
import { ITEMS } from "../census/owners.js";
import {
  classCost,
  embeddedCost,
  KIND_FOR,
  maxCapacity,
  type Shape,
} from "../../sizing/containers.js";
import type { ClassEntry, Option, Site } from "./report.js";

/** A saving is worth a change from this share of the heap, and never below this many bytes. */
const MIN_HEAP_SHARE = 0.01;
const MIN_BYTES = 100_000;
/** The share of plain JavaScript's bytes that a container has to save. */
const MIN_LEAD = 0.1;
/** The share of a site's lists that other places may hold too, as a work list or a cache does. */
const MAX_SHARED = 0.05;

export interface Choice {
  bytes: number;
  entry: ClassEntry;
}

/** The elements that could hold such items, the roomier first so that it wins a tie. */
function elementsFor(held: Held, isVector: boolean): ElementId[] {
  if (held === "u8") return isVector ? ["u32", "u8"] : ["u32"];
  if (held === "i8") return isVector ? ["i32", "i8"] : ["i32"];
  // A Set or Map has boxed its fractions already, and `f64` would box the empty slots too.
  return [held === "f64" && !isVector ? "any" : held];
}

function* shapesFor({ type, held }: CountedSite): Generator<Shape> {
  const [first, second] = held.map((each) => elementsFor(each, type === "Array"));
  for (const element of first!) {
    const elements = [element, ...(second ?? [])];
    for (let capacity = 1; capacity <= maxCapacity(type, elements); capacity++) {
      yield { type, elements, capacity };
    }
  }
}

function entryFor({ type, elements: [first, second], capacity }: Shape): ClassEntry {
  if (type === "Map") return { kind: KIND_FOR[type], key: first!, value: second!, capacity };
  return { kind: KIND_FOR[type], element: first!, capacity };
}

function cheapest(site: CountedSite, bytesOf: (shape: Shape) => number): Choice {
  return Array.from(shapesFor(site), (shape) => ({
    bytes: bytesOf(shape),
    entry: entryFor(shape),
  })).reduce((best, choice) => (choice.bytes < best.bytes ? choice : best));
}

export function bestClass(site: CountedSite): Choice {
  return cheapest(site, (shape) => total(site, classCost(shape)));
}

export function bestEmbedded(site: CountedSite): Choice {
  const withoutList = Math.max(0, site.owner.instances - countOf(site));
  return cheapest(site, (shape) => {
    const cost = embeddedCost(shape);
    return total(site, cost) + withoutList * cost(0);
  });
}

/** Why a site's lists cannot become slots of their owner, if they cannot. */
export function embeddingObstacle(site: CountedSite): string | undefined {
  if (site.field.endsWith(ITEMS)) return "these are the items of a collection";
  if (site.mixed) return "the field holds other things too";
  if (site.shared > MAX_SHARED * countOf(site)) return "other places hold the same lists";
  return undefined;
}

/** Whether a rewrite by hand that saves this much is worth it. */
export function isWorthRewrite(saving: number, heapBytes: number): boolean {
  return saving >= Math.max(MIN_BYTES, MIN_HEAP_SHARE * heapBytes);
}

export function decide(today: number, options: Option[], heapBytes: number): Site["advice"] {
  const [plain, lean] = ["plain", "lean"].map((use) => options.find((one) => one.use === use)!);
  if (isWorthLean(today - lean!.bytes, heapBytes)) return "lean";
  const best = options
    .filter((option) => option !== lean)
    .reduce((least, option) => (option.bytes < least.bytes ? option : least));
  if (!isWorthRewrite(today - best.bytes, heapBytes)) return "keep";
  const lead = plain!.bytes - best.bytes;
  return lead >= MIN_LEAD * plain!.bytes && isWorthRewrite(2 * lead, heapBytes)
    ? best.use
    : "plain";
}
