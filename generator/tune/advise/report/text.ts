import { asArgument, counted, percent, size, wrap } from "../../words.js";
import type { Report, Site } from "./report.js";
import { furtherSaving, saving, siteLines } from "./site-text.js";

/** How many sites are shown, so that a report fits on two screens. */
const SHOWN = { lean: 7, byHand: 2 };

function sum(sites: Site[], each: (site: Site) => number): number {
  return sites.reduce((total, site) => total + each(site), 0);
}

function opening(lean: Site[], { heapBytes, incomplete }: Report): string[] {
  const heap = `a live heap of ${size(heapBytes)}`;
  if (lean.length === 0) {
    return incomplete
      ? [`smallgen advise: no verdict on apply, since the census of ${heap} is incomplete.`]
      : [`smallgen advise: apply would save nothing in ${heap}.`];
  }
  const saved = sum(lean, saving);
  const further = sum(lean, (site) => furtherSaving(site, heapBytes));
  return [
    `smallgen advise: apply would save ${size(saved)}, ${percent(saved, heapBytes)} of ${heap},`,
    ...wrap(
      `if your own source makes ${lean.length > 1 ? `these ${lean.length} sites` : "this site"}.` +
        (further > 0 ? ` Embedding, a rewrite by hand, would save another ${size(further)}.` : ""),
    ),
  ];
}

/** The `most` sites that save most, numbered from `first`, and a line for the rest. */
function listed(sites: Site[], most: number, first: number, heapBytes: number): string[] {
  const ranked = sites.toSorted((a, b) => saving(b) - saving(a));
  const rest = ranked.slice(most);
  const more = `And ${counted(rest.length, "more site")}, for ${size(sum(rest, saving))}, in the JSON.`;
  return [
    ...ranked.slice(0, most).flatMap((site, index) => siteLines(site, first + index, heapBytes)),
    ...(rest.length > 0 ? [more] : []),
  ];
}

function unattributed(report: Report): string {
  const { heapBytes, unattributedBytes, ownerlessBytes, unattributedParts } = report;
  const share = `${percent(unattributedBytes, heapBytes)} of the heap`;
  const lists = `${size(ownerlessBytes)} of lists that only variables and closures hold`;
  if (!unattributedParts) {
    return `The census could not attribute ${share}: objects, strings, code, and ${lists}.`;
  }
  const parts = Object.entries(unattributedParts)
    .sort(([, a], [, b]) => b - a)
    .map(([name, bytes]) => `${size(bytes)} of ${name}`);
  return `The other ${share} is about ${parts.join(", ")}, ${lists}, and objects.`;
}

function remainder(report: Report): string[] {
  const kept = report.sites.filter(({ advice }) => advice === "keep");
  const some = `${counted(kept.length, "site")}, of ${size(sum(kept, (site) => site.bytes))}`;
  const little = report.incomplete
    ? `There is no advice for ${some}.`
    : `Little is to be gained in ${some}.`;
  return [`${little} ${unattributed(report)}`, ...report.notes].flatMap((text) => wrap(text));
}

function nextStep(file: string | undefined): string[] {
  const save = file === undefined ? "save the report with --json report.json, and " : "";
  return [
    `To make the change, ${save}run:`,
    `  npx smallgen apply ${asArgument(file ?? "report.json")}`,
  ];
}

/** A report as the text that `smallgen advise` prints. `file` is where its JSON is saved. */
export function formatReport(report: Report, file?: string): string {
  const { sites, heapBytes } = report;
  const lean = sites.filter(({ advice }) => advice === "lean");
  const byHand = sites.filter(({ advice }) => advice !== "lean" && advice !== "keep");
  const shown = Math.min(lean.length, SHOWN.lean);
  const sections = [
    opening(lean, report),
    listed(lean, SHOWN.lean, 1, heapBytes),
    byHand.length > 0
      ? [
          "Only a rewrite by hand helps here:",
          ...listed(byHand, SHOWN.byHand + SHOWN.lean - shown, shown + 1, heapBytes),
        ]
      : [],
    ['For lean kinds, "smallgen profile" is faster, and sees every list where it is made.'],
    remainder(report),
    // As the callback of `map`, this is given an index.
    lean.length > 0 ? nextStep(typeof file === "string" ? file : undefined) : [],
    report.config.containers.length === 0 && !report.incomplete
      ? ["Nothing here is worth generating."]
      : [],
  ];
  const texts = sections.map((lines) => lines.join("\n"));
  return `${texts.filter((text) => text !== "").join("\n\n")}\n`;
}
