// What the collections of one expression take, as they are and as a lean kind.
import { cheapestLean, type LeanChoice, leanCost, LONG } from "../../sizing/lean.js";
import { exactBytes, type ListType, objectBytes, pushedBytes } from "../../sizing/native.js";
import type { CountedSite, Form } from "../probe/log.js";

/** A site of a census, with how its expression is written. */
export interface Population extends CountedSite {
  form: Form;
}

/** The room that each form of array starts with. */
const ROOM: Partial<Record<Form, number>> = { "[]": 0, "[first]": 1, "new X()": 4 };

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
  if (type === "Object") return (keys) => objectBytes(keys, form === "{}");
  if (type !== "Array") return (_, length) => roominess * exactBytes(type, length);
  return (longest, length) => pushedBytes(roomyLength(longest, length), ROOM[form]);
}

export function bytesOf(site: Population): number {
  return Math.round(sumOver(site, nativeCost(site)));
}

function leanBytes(site: Population, type: ListType, capacity: number): number {
  const [native, lean] = [nativeCost(site), leanCost(type, capacity)];
  const bytes = sumOver(site, (longest, length) => {
    if (longest <= capacity) return lean(longest);
    if (type !== "Array") return lean(0) + native(longest, length);
    return longest > LONG || length === 0 ? native(longest, length) : lean(longest);
  });
  // Setting its length to 0 takes a lean array's room away, and leaves it like any other.
  const lost = type === "Array" ? site.emptied / countOf(site) : 0;
  return lost * bytesOf(site) + (1 - lost) * bytes;
}

/** The best lean kind for all that one expression made, if they are lists. */
export function leanFor(all: Population[]): LeanChoice | undefined {
  const { type } = all[0]!;
  if (type === "Object") return undefined;
  return cheapestLean(
    type,
    all.every(({ held }) => held === "f64"),
    (capacity) => Math.round(all.reduce((sum, site) => sum + leanBytes(site, type, capacity), 0)),
  );
}
