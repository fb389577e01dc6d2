import type { Result } from "../row.js";
import { type Runs, shortName } from "./figures.js";
import { table } from "./markdown.js";

function cellsFor(heap: Result, time: Result): string[] {
  const { changes, predicted } = heap.program!;
  const [before, after] = [heap.rivals.before!, heap.ours];
  const change = Math.round((100 * time.ours) / time.rivals.before! - 100);
  return [
    String(changes),
    `${before.toFixed(1)} → ${after.toFixed(1)} MB`,
    `${(before - after).toFixed(1)} MB, **${Math.round(100 - (100 * after) / before)}%**`,
    `${predicted.toFixed(1)} MB`,
    `${Math.round(time.rivals.before!)} → ${Math.round(time.ours)} ms, ${change > 0 ? "+" : ""}${change}%`,
  ];
}

/** What profile and apply did for each library, on the first engine. */
export function programTable(runs: Runs): string {
  const [engine, results] = Object.entries(runs)[0]!;
  const rows = results.filter(({ program }) => program);
  const lines = rows
    .filter(({ unit }) => unit === "MB")
    .map((heap) => {
      const { title } = heap.program!;
      const time = rows.find(({ program, unit }) => program!.title === title && unit === "ms")!;
      return [title, ...cellsFor(heap, time)];
    });
  return table([`On ${shortName(engine)}`, "Edits", "Heap", "Saved", "Predicted", "Time"], lines);
}

function costCell({ ours, rivals, unit }: Result): string {
  const alone = rivals.alone!;
  const shown = (figure: number): string => figure.toFixed(unit === "s" ? 1 : 0);
  return `${shown(alone)} → ${shown(ours)} ${unit}, ${(ours / alone).toFixed(2)}×`;
}

/** What each program takes alone and under profile. */
export function costTable(runs: Runs): string {
  const [engine, results] = Object.entries(runs)[0]!;
  const rows = results.filter(({ group }) => group === "profile");
  const titleOf = ({ name }: Result): string => name.slice(0, name.lastIndexOf(":"));
  const lines = [...new Set(rows.map(titleOf))].map((title) => [
    title,
    ...rows.filter((row) => titleOf(row) === title).map(costCell),
  ]);
  return table([`On ${shortName(engine)}`, "Time", "Peak memory"], lines);
}
