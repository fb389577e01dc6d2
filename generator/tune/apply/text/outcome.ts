// What apply prints.
import { applyEdits, type Edit } from "../../../text-edits.js";
import { counted, percent, printable, size } from "../../words.js";
import type { Change, Group } from "../choose.js";
import type { State } from "../home.js";
import { type Left, placeOf } from "../left.js";
import type { Project } from "../project/project.js";
import { additionsOf, otherFiles } from "./additions.js";
import { reasonsFor } from "./left-alone.js";
import { sitesOf } from "./names.js";

const MAX_EXPRESSION = 28;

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

export interface Outcome {
  project: Project;
  heapBytes: number;
  state: State | undefined;
  left: Left[];
  /** The lines on what could be saved outside this run's reach. */
  elsewhere: string[];
  warnings: string[];
  isDryRun: boolean;
  /** The sentence that follows the total. */
  next: string;
}

export function outcomeText(outcome: Outcome): string {
  const { project, heapBytes, state, left, isDryRun } = outcome;
  const sources = state?.sources ?? [];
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
  const reasons = reasonsFor(project, left, isDryRun ? [] : sources);
  const alone = reasons.map(({ place, text }) => [place, text]);
  const width = [...changed, ...alone].reduce((most, [place]) => Math.max(most, place!.length), 0);
  const explained = aligned(alone, width).flatMap((line, index) => [
    line,
    ...reasons[index]!.details,
  ]);

  const besides = state ? otherFiles(project.layout, state) : [];
  const saving = [...groups].reduce((sum, group) => sum + group.saving, 0);
  const bound = [...groups].some((group) => partial.has(group)) ? ", at most" : "";
  const total =
    `${counted(changes.length, "change")} in ${counted(sources.length, "file")} should save ` +
    `${size(saving)}, ${percent(saving, heapBytes)} of the heap${bound}. ${outcome.next}`;
  return [
    ...aligned(changed, width),
    ...(alone.length > 0 ? ["Left alone:", ...explained] : []),
    ...outcome.elsewhere,
    ...(besides.length > 0
      ? [`${isDryRun ? "Would write" : "Wrote"} ${besides.join(" and ")}.`]
      : []),
    ...outcome.warnings.map((warning) => `Warning: ${warning}`),
    ...(state
      ? [total, `This ${isDryRun ? "would add" : "adds"} ${additionsOf(state)}.`]
      : ["Nothing to change."]),
  ].join("\n");
}
