import { className } from "../../model/class-name.js";
import { builtinElement } from "../../model/elements.js";
import type { ClassEntry, Option, Report, Site } from "./report.js";
import { counted, percent, printable, size, wrap } from "./words.js";

const INDENT = "   ";
const BAR_WIDTH = 24;
/** A site not worth changing is shown in full from this size. A few of the rest get a line each. */
const MIN_SHOWN = { count: 100, share: 0.01 };
const LISTED = { sites: 5, bytes: 100_000 };

/** The longest length in each bar of a histogram. */
const BARS = [0, 1, 2, 3, 4, 8, 16, 64, Infinity];

function siteName({ owner, field }: Site): string {
  const joint = field.startsWith("[]") ? "" : ".";
  return `${printable(owner, 80)}${joint}${printable(field, 60)}`;
}

function entryName(entry: ClassEntry): string {
  const elements = entry.kind === "SmallMap" ? [entry.key, entry.value] : [entry.element];
  return className(entry.kind, elements.map(builtinElement), entry.capacity);
}

function today({ bytes, bytesRange }: Site): string {
  return bytesRange ? bytesRange.map(size).join(" to ") : size(bytes);
}

function advised(site: Site): Option | undefined {
  return site.options.find(({ use }) => use === site.advice);
}

/** What following the advice for these sites would save. */
function saving(sites: Site[], heapBytes: number): string {
  const sum = (before: (site: Site) => number): number =>
    sites.reduce((total, site) => total + Math.max(0, before(site) - advised(site)!.bytes), 0);
  const likely = sum((site) => site.bytes);
  const [low, high] = [0, 1].map((end) => sum((site) => site.bytesRange?.[end] ?? site.bytes));
  const share = `${percent(likely, heapBytes)} of the heap`;
  if (low === high) return `${size(likely)} (${share})`;
  return `${size(low!)} to ${size(high!)} (likely ${share})`;
}

function histogram({ lengths, count }: Site): string[] {
  const pairs = Object.entries(lengths).map(([length, lists]) => [Number(length), lists] as const);
  return BARS.flatMap((last, index) => {
    const inBar = pairs.filter(([length]) => length > (BARS[index - 1] ?? -1) && length <= last);
    if (inBar.length === 0) return [];
    const lists = inBar.reduce((sum, [, amount]) => sum + amount, 0);
    const label = [...new Set([inBar[0]![0], inBar.at(-1)![0]])].join("-");
    const bar = "#".repeat(Math.round((BAR_WIDTH * lists) / count));
    return `${INDENT}length ${label.padEnd(9)} ${percent(lists, count).padStart(4)} ${bar}`;
  });
}

function plainWay({ type, lengths, count, bytes }: Site, option: Option): string {
  if (option.bytes === bytes) return "as it is";
  const ways = [
    Object.keys(lengths).some((length) => length !== "0") &&
      (type === "Array" ? "exact-size arrays" : `exact-size arrays in place of short ${type}s`),
    (lengths[0] ?? 0) >= count / 20 && `no ${type} until there is an item`,
  ];
  return ways.filter(Boolean).join(", and ");
}

function optionRow(site: Site, option: Option): [string, string, string] {
  const bytes = size(option.bytes);
  if (option.use === "plain") return ["plain JavaScript", bytes, plainWay(site, option)];
  if (option.use === "class") return ["class", bytes, entryName(option.entry)];
  const [member, entry] = Object.entries(option.entry.members)[0]!;
  return ["embedded", bytes, `${entryName(entry)} as ${option.entry.name}.${member}`];
}

function verdict(site: Site, heapBytes: number): string {
  if (site.advice === "keep") return "Little is to be gained here. Left out of the config.";
  const saves = saving([site], heapBytes);
  if (site.advice === "embedded") return `Embed it, to save ${saves}.`;
  if (site.advice === "class") return `Use the class, to save ${saves}.`;
  const lead = advised(site)!.bytes - Math.min(...site.options.map(({ bytes }) => bytes));
  const how = lead > 0 ? `about as well (within ${size(lead)})` : "as well";
  return `Plain JavaScript does ${how}, and saves ${saves}. Left out of the config.`;
}

function siteLines(site: Site, rank: number, heapBytes: number): string[] {
  const rows = [
    ["today", today(site), site.bytesRange ? `likely ${size(site.bytes)}` : ""],
    ...site.options.toReversed().map((option) => optionRow(site, option)),
  ];
  const width = Math.max(...rows.map(([, bytes]) => bytes!.length));
  const remarks = [verdict(site, heapBytes), ...site.notes.map((note) => printable(note, 200))];
  return [
    `${rank}. ${siteName(site)}: ${counted(site.count, site.type)}`,
    ...histogram(site),
    ...rows.map(
      ([use, bytes, how]) => `${INDENT}${use!.padEnd(17)}${bytes!.padStart(width)}  ${how}`,
    ),
    ...remarks.flatMap((remark) => wrap(remark, INDENT)),
  ];
}

function keptLines(kept: Site[]): string[] {
  if (kept.length === 0) return [];
  const listed = kept.slice(0, LISTED.sites).filter(({ bytes }) => bytes >= LISTED.bytes);
  const rest = kept.slice(listed.length);
  const restBytes = rest.reduce((sum, site) => sum + site.bytes, 0);
  return [
    "Little is at stake in these, so they are left out of the config:",
    ...listed.map(
      (site) => `${INDENT}${siteName(site)}: ${counted(site.count, site.type)}, ${today(site)}`,
    ),
    ...(rest.length ? [`${INDENT}${counted(rest.length, "small site")}, ${size(restBytes)}`] : []),
  ];
}

function heapLines({ heapBytes, unattributedBytes, ownerlessBytes, notes }: Report): string[] {
  const summary =
    `smallgen advise: a live heap of ${size(heapBytes)}, of which ` +
    `${size(heapBytes - unattributedBytes)} is Arrays, Sets and Maps with a known owner. ` +
    `The census could not attribute the other ${percent(unattributedBytes, heapBytes)}: objects, ` +
    `strings, code, and ${size(ownerlessBytes)} of lists that only variables and closures hold.`;
  return [summary, ...notes].flatMap((paragraph) => wrap(paragraph));
}

function inline(entry: ClassEntry): string {
  const pairs = Object.entries(entry).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  return `{ ${pairs.join(", ")} }`;
}

function configText({ containers }: Report["config"]): string {
  const entries = containers.map((entry) => {
    if (entry.kind !== "Embedded") return `    ${inline(entry)}`;
    const members = Object.entries(entry.members).map(
      ([name, member]) => `        ${JSON.stringify(name)}: ${inline(member)}`,
    );
    return [
      "    {",
      '      "kind": "Embedded",',
      `      "name": ${JSON.stringify(entry.name)},`,
      '      "members": {',
      members.join(",\n"),
      "      }",
      "    }",
    ].join("\n");
  });
  return `{\n  "containers": [\n${entries.join(",\n")}\n  ]\n}`;
}

function closingLines({ sites, config, heapBytes }: Report): string[] {
  const plain = sites.filter(({ advice }) => advice === "plain");
  const generated = sites.filter(({ advice }) => advice === "embedded" || advice === "class");
  const lines = plain.length ? [`Plain JavaScript saves ${saving(plain, heapBytes)}.`] : [];
  if (generated.length === 0) return [...lines, "Nothing here is worth generating."];
  const saves = `${plain.length ? "another " : ""}${saving(generated, heapBytes)}`;
  if (JSON.stringify(config).includes('"SmallVec"')) {
    lines.unshift('A vector is read with get(i). Where code must use [i], add "arrayLike": true.');
  }
  return [...lines, `This config saves ${saves}:`, "", configText(config)];
}

/** A report as the text that `smallgen advise` prints. */
export function formatReport(report: Report): string {
  const { sites, heapBytes } = report;
  const isMinor = ({ advice, count, bytes }: Site): boolean =>
    advice === "keep" && (count < MIN_SHOWN.count || bytes < MIN_SHOWN.share * heapBytes);
  const sections = [
    heapLines(report),
    ...sites
      .filter((site) => !isMinor(site))
      .map((site, index) => siteLines(site, index + 1, heapBytes)),
    keptLines(sites.filter(isMinor)),
    closingLines(report),
  ];
  const texts = sections.map((lines) => lines.map((line) => line.trimEnd()).join("\n"));
  return `${texts.filter((text) => text !== "").join("\n\n")}\n`;
}
