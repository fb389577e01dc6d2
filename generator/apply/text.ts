// What apply prints.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { ts } from "ts-morph";
import { applyEdits, type Edit } from "../text-edits.js";
import { asArgument, counted, percent, printable, siteName, size } from "../words.js";
import type { Change, Group } from "./choose.js";
import type { EditedSource } from "./edit/sources.js";
import type { Project } from "./project/project.js";
import { type Left, lineOf, placeOf } from "./screen.js";

const MAX_NAMED_SITES = 2;
const MAX_EXPRESSION = 28;
const MAX_STEPS = 8;

export function sitesOf({ matches }: Group): string {
  const names = [...new Set(matches.map(({ target }) => siteName(target)))];
  const rest = names.length - MAX_NAMED_SITES;
  return names.slice(0, MAX_NAMED_SITES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** An expression on one short line, with `edits` made. Type arguments are left out. */
function brief({ maker: { node } }: Change, edits: Edit[]): string {
  const start = node.getStart();
  const shifted = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  const text = applyEdits(node.getText(), shifted).replace(/\s+/g, " ").trim();
  return printable(text.replace(/^([\w$ ]+)<.*?>\(/, "$1("), MAX_EXPRESSION);
}

function aligned(rows: string[][], firstWidth: number): string[] {
  const widthOf = (column: number): number =>
    column === 0 ? firstWidth : rows.reduce((most, row) => Math.max(most, row[column]!.length), 0);
  const widths = rows[0]?.map((_, column) => widthOf(column)) ?? [];
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join("  ")
      .trimEnd(),
  );
}

/** The line that a node is on once the edits are made. */
function lineAfter(node: ts.Node, sources: EditedSource[]): number {
  const { edits = [] } = sources.find(({ file }) => file === node.getSourceFile()) ?? {};
  const above = edits.filter(({ end }) => end <= node.getStart());
  return (
    lineOf(node) + above.reduce((sum, { text }) => sum + (text.match(/\r\n?|\n/g)?.length ?? 0), 0)
  );
}

/** The lines under a doubt: its route, its cost, and the flag that overrules it. */
function doubtLines(
  project: Project,
  { at, group, doubt }: Left,
  written: EditedSource[],
): string[] {
  if (!doubt || typeof at === "string") return [];
  const steps = new Map(
    [at, ...doubt.route, doubt.node].map((node) => [placeOf(project, node), node]),
  );
  const shown = Array.from(steps, ([place, node]) => {
    const { text } = node.getSourceFile();
    const start = text.lastIndexOf("\n", node.getStart()) + 1;
    const firstLine = (from: number): string => text.slice(from, from + 200).split(/[\r\n]/)[0]!;
    const line =
      firstLine(start).trim().length <= 70 ? firstLine(start) : firstLine(node.getStart());
    return `${place}  ${printable(line.replace(/\s+/g, " ").trim(), 70)}`;
  });
  if (shown.length > MAX_STEPS) shown.splice(MAX_STEPS / 2, shown.length - MAX_STEPS + 1, "…");
  const file = printable(project.layout.shown(at.getSourceFile().fileName), 200);
  const flag = `--allow ${asArgument(`${file}:${lineAfter(at, written)}`)}`;
  return [
    ...shown,
    `This doubt costs ${size(group.saving)}. If it is unfounded, run again with ${flag}`,
  ].map((line) => `    ${line}`);
}

export interface Outcome {
  project: Project;
  heapBytes: number;
  /** The command that wrote the report. */
  tool: string;
  sources: EditedSource[];
  left: Left[];
  /** What else is written. */
  besides: string[];
  warnings: string[];
  isDryRun: boolean;
  /** Whether the test command has passed with the edits. */
  isTested: boolean;
}

export function outcomeText({
  project,
  heapBytes,
  tool,
  sources,
  left,
  besides,
  warnings,
  isDryRun,
  isTested,
}: Outcome): string {
  const changes = sources
    .flatMap((source) => [...source.changes])
    .sort(([a], [b]) => b.group.saving - a.group.saving);
  const partial = new Set(left.map(({ group }) => group));
  const groups = new Set<Group>();
  const changed = changes.map(([change, edits]) => {
    const { group } = change;
    const isBound = partial.has(group) || group.isUncertain;
    const saves = groups.has(group)
      ? ""
      : `, saves ${isBound ? "up to " : ""}${size(group.saving)}`;
    groups.add(group);
    return [
      placeOf(project, change.maker.node),
      brief(change, []),
      "->",
      brief(change, edits),
      sitesOf(group) + saves,
    ];
  });
  const alone = left.map(({ at, group, reason }) => [
    typeof at === "string" ? at : placeOf(project, at),
    `${sitesOf(group)} ${reason}`,
  ]);
  const width = [...changed, ...alone].reduce((most, [place]) => Math.max(most, place!.length), 0);

  const saving = [...groups].reduce((sum, group) => sum + group.saving, 0);
  const total =
    `${counted(changes.length, "change")} in ${counted(sources.length, "file")} should save ` +
    `${size(saving)}, ${percent(saving, heapBytes)} of the heap${[...groups].some((group) => partial.has(group)) ? ", at most" : ""}. ` +
    (isDryRun
      ? "This was a dry run, so nothing was written."
      : isTested
        ? `The test command passes. Run ${tool} again.`
        : `Build, run your tests, and run ${tool} again.`);
  const explained = aligned(alone, width).flatMap((line, index) => [
    line,
    ...doubtLines(project, left[index]!, isDryRun ? [] : sources),
  ]);
  return [
    ...aligned(changed, width),
    ...(alone.length > 0 ? ["Left alone:", ...explained] : []),
    ...(besides.length > 0
      ? [`${isDryRun ? "Would write" : "Wrote"} ${besides.join(" and ")}.`]
      : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    changes.length > 0 ? total : "Nothing to change.",
  ].join("\n");
}

/** A unified diff of one file. `before` is absent if the file is new. */
export function diffText(name: string, before: string | undefined, after: string): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const old = before === undefined ? "/dev/null" : `a/${name}`;
  return createTwoFilesPatch(old, `b/${name}`, before ?? "", after, undefined, undefined, options);
}
