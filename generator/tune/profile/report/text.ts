import path from "node:path";
import { byName, packageLines } from "../../savings.js";
import { leanName } from "../../sizing/lean.js";
import {
  asArgument,
  counted,
  lengthsText,
  percent,
  placeName,
  printable,
  siteName,
  size,
  wrap,
} from "../../words.js";
import { type Report, saving, type Site } from "./report.js";

/** How many are shown, so that a report fits on two screens. */
const SHOWN = { sites: 8, obstacles: 3 };
const INDENT = "   ";

function sum(sites: Site[]): number {
  return sites.reduce((total, site) => total + saving(site), 0);
}

function share(sites: Site[], { heapBytes }: Report): string {
  return `${size(sum(sites))}, ${percent(sum(sites), heapBytes)}`;
}

function title(site: Site): string {
  const name = site.field === undefined ? "" : ` (${siteName(site)})`;
  return `${placeName(site.at)}${name}: ${counted(site.count, site.type)}, ${size(site.bytes)}`;
}

function opening(own: Site[], advised: Site[], report: Report): string[] {
  const heap = `a live heap of ${size(report.heapBytes)}`;
  if (own.length > 0)
    return [`smallgen profile: apply would save ${share(own, report)} of ${heap}.`];
  if (advised.length > 0) {
    return wrap(
      `smallgen profile: ${share(advised, report)} of ${heap} could be saved, all of it in other packages.`,
    );
  }
  return report.incomplete
    ? [`smallgen profile: no verdict, since the run is incomplete. It saw ${heap}.`]
    : [`smallgen profile: apply would save nothing in ${heap}.`];
}

function listed(sites: Site[]): string[] {
  const rest = sites.slice(SHOWN.sites);
  const lines = sites
    .slice(0, SHOWN.sites)
    .flatMap((site, index) => [
      `${index + 1}. ${title(site)}`,
      ...wrap(
        `${lengthsText(site.lengths, site.count)}. ${leanName(site.options[0]!.entry)} saves ${size(saving(site))}.`,
        INDENT,
      ),
    ]);
  const more = `And ${counted(rest.length, "more site")}, for ${size(sum(rest))}, in the JSON.`;
  return rest.length > 0 ? [...lines, more] : lines;
}

function commands(
  own: Site[],
  advised: Site[],
  report: Report,
  file: string | undefined,
): string[] {
  const saved = file ?? "report.json";
  const lines = [
    ...(own.length > 0 ? [`  npx smallgen apply ${asArgument(saved)}`] : []),
    ...byName(advised.map((site) => ({ name: site.workspace, saving: saving(site) }))).map(
      ([folder, bytes]) => {
        const from = asArgument(path.relative(folder, saved).replaceAll(path.sep, "/"));
        return `  (cd ${printable(asArgument(folder), 200)} && npx smallgen apply ${from})  # ${size(bytes)}, ${percent(bytes, report.heapBytes)}`;
      },
    ),
  ];
  const save = file === undefined ? "save the report with --json report.json, and " : "";
  if (lines.length > 0) return [`To make the change, ${save}run:`, ...lines];
  return save && advised.length > 0 ? ["First save the report, with --json report.json."] : [];
}

/** A report as the text that `smallgen profile` prints. `file` is where its JSON is saved. */
export function formatReport(report: Report, file?: string): string {
  const advised = report.sites
    .filter((site) => saving(site) > 0)
    .sort((a, b) => saving(b) - saving(a));
  const own = advised.filter((site) => !site.package && !site.workspace);
  const obstructed = report.sites.filter(({ notes }) => notes.length > 0).slice(0, SHOWN.obstacles);
  const sections = [
    opening(own, advised, report),
    listed([...own, ...advised.filter((site) => !own.includes(site))]),
    obstructed.flatMap((site) => [title(site), ...wrap(site.notes.join(" "), INDENT)]),
    packageLines(
      advised.map((site) => ({ name: site.package, saving: saving(site) })),
      report.heapBytes,
      file ?? "report.json",
    ),
    report.notes.flatMap((note) => wrap(note)),
    commands(own, advised, report, file),
  ];
  const texts = sections.map((lines) => lines.join("\n"));
  return `${texts.filter((text) => text !== "").join("\n\n")}\n`;
}
