// What the collections of one expression take, as they are and as a lean kind.
import { cheapestLean, type LeanChoice, leanCost, LONG } from "../../sizing/lean.js";
import {
  exactBytes,
  HIDDEN_CLASS,
  type ListType,
  LITERAL_ROOM,
  objectBytes,
  pushedBytes,
  tableBytes,
} from "../../sizing/native.js";
import type { CountedSite, Form } from "../probe/log.js";

/** A site of a census, with how its expression is written. */
export interface Population extends CountedSite {
  form: Form;
}

/** The room that each form of array starts with. */
const ROOM: Partial<Record<Form, number>> = { "[]": 0, "[first]": 1, "new X()": 4 };

const MANY_CLASSES = 1000;

/** Whether a form that made this type is one of a site. `new X()` may well make a plain object. */
export function isSite({ type, form }: Population): boolean {
  if (type === "Object") return form === "{}" || form === "no prototype";
  return type === "Array" ? form in ROOM : form.startsWith("new");
}

export function countOf({ lengths }: CountedSite): number {
  return lengths.reduce((sum, [, count]) => sum + count, 0);
}

/** The same kinds of collection, `factor` times as many. */
export function scaled(site: Population, factor: number): Population {
  return {
    ...site,
    lengths: site.lengths.map(([length, count]) => [length, factor * count]),
    shrunk: site.shrunk.map(([longest, length, count]) => [longest, length, factor * count]),
    emptied: factor * site.emptied,
    classes: site.classes && factor * site.classes,
  };
}

function sumOver(site: Population, each: (longest: number, length: number) => number): number {
  const atLongest = site.lengths.reduce((sum, [most, count]) => sum + count * each(most, most), 0);
  return site.shrunk.reduce(
    (sum, [most, length, count]) => sum - count * (each(most, most) - each(most, length)),
    atLongest,
  );
}

/** An array keeps its room as it shrinks, unless that is large or it becomes empty. */
function roomyLength(longest: number, length: number): number {
  return length === 0 || longest > LONG ? length : longest;
}

function nativeCost({
  type,
  form,
  roominess = 1,
}: Population): (longest: number, length: number) => number {
  if (type === "Object")
    return form === "{}" ? (keys) => objectBytes(keys, LITERAL_ROOM) : tableBytes;
  if (type !== "Array") return (_, length) => roominess * exactBytes(type, length);
  return (longest, length) => pushedBytes(roomyLength(longest, length), ROOM[form]);
}

export function bytesOf(site: Population): number {
  return Math.round(sumOver(site, nativeCost(site)));
}

function leanListBytes(site: Population, type: ListType, capacity: number): number {
  const [native, lean] = [nativeCost(site), leanCost(type, capacity)];
  return sumOver(site, (longest, length) => {
    if (longest <= capacity) return lean(longest);
    if (type !== "Array") return lean(0) + native(longest, length);
    return longest > LONG || length === 0 ? native(longest, length) : lean(longest);
  });
}

/** `{}` has its hidden classes already, but very many would crowd out those of other lean objects. */
function leanObjectBytes(site: Population, capacity: number): number {
  const { form, classes = 0 } = site;
  const added = form === "{}" && classes < MANY_CLASSES ? 0 : classes;
  return sumOver(site, (keys) => objectBytes(keys, capacity)) + added * HIDDEN_CLASS;
}

function leanBytes(site: Population, capacity: number): number {
  const { type } = site;
  const bytes =
    type === "Object" ? leanObjectBytes(site, capacity) : leanListBytes(site, type, capacity);
  // Setting its length to 0, or deleting a key, leaves a lean array or object like any other.
  const lost = site.emptied / countOf(site);
  return lost * bytesOf(site) + (1 - lost) * bytes;
}

export function leanTotal(all: Population[], capacity: number): number {
  return Math.round(all.reduce((sum, site) => sum + leanBytes(site, capacity), 0));
}

/** The best lean kind for all that one expression made. */
export function leanFor(all: Population[]): LeanChoice {
  const { type, form } = all[0]!;
  return cheapestLean(
    form === "no prototype" ? "LeanDictionary" : `Lean${type}`,
    all.every(({ held }) => held === "f64"),
    (capacity) => leanTotal(all, capacity),
  );
}
