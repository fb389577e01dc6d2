import { className } from "../../../model/class-name.js";
import { builtinElement } from "../../../model/elements.js";
import { leanName } from "../../sizing/lean.js";
import { counted, lengthsText, printable, siteName, size, wrap } from "../../words.js";
import { isWorthRewrite } from "./choose.js";
import type { ClassEntry, Option, Site } from "./report.js";

const INDENT = "   ";

function entryName(entry: ClassEntry): string {
  const elements = entry.kind === "SmallMap" ? [entry.key, entry.value] : [entry.element];
  return className(entry.kind, elements.map(builtinElement), entry.capacity);
}

function optionFor(site: Site, use: Site["advice"]): Option | undefined {
  return site.options.find((option) => option.use === use);
}

/** What following a site's advice saves. */
export function saving(site: Site): number {
  return site.bytes - (optionFor(site, site.advice)?.bytes ?? site.bytes);
}

/** What embedding saves beyond the lean kind, if that is worth a rewrite. */
export function furtherSaving(site: Site, heapBytes: number): number {
  const further = site.bytes - saving(site) - (optionFor(site, "embedded")?.bytes ?? Infinity);
  return site.advice === "lean" && isWorthRewrite(further, heapBytes) ? further : 0;
}

function plainWay({ type, lengths, count }: Site): string {
  const ways = [
    Object.keys(lengths).some((length) => length !== "0") &&
      (type === "Array" ? "exact-size arrays" : `exact-size arrays in place of short ${type}s`),
    (lengths[0] ?? 0) >= count / 20 && `no ${type} until there is an item`,
  ];
  return ways.filter(Boolean).join(", and ");
}

function verdict(site: Site, heapBytes: number): string {
  const option = optionFor(site, site.advice)!;
  const saves = size(saving(site));
  if (option.use === "plain") return `Plain JavaScript saves ${saves}: ${plainWay(site)}.`;
  if (option.use === "class") return `${entryName(option.entry)} saves ${saves}.`;
  if (option.use === "embedded") {
    return `Embedding a ${entryName(Object.values(option.entry.members)[0]!)} saves ${saves}.`;
  }
  const further = furtherSaving(site, heapBytes);
  const more = further > 0 ? ` Embedding by hand would save another ${size(further)}.` : "";
  return `${leanName(option.entry)} saves ${saves}.${more}`;
}

/** A site whose advice is not `keep`. */
export function siteLines(site: Site, rank: number, heapBytes: number): string[] {
  const { bytes, bytesRange, count, type } = site;
  const today = bytesRange
    ? `about ${size(bytes)} (${bytesRange.map(size).join(" to ")})`
    : size(bytes);
  const remarks = [verdict(site, heapBytes), ...site.notes.map((note) => printable(note, 200))];
  return [
    `${rank}. ${siteName(site)}: ${counted(count, type)}, ${today}`,
    INDENT + lengthsText(site.lengths, count),
    ...wrap(remarks.join(" "), INDENT),
  ];
}
