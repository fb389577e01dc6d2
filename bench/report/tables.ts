import type { Result } from "../row.js";
import {
  againstBaseline,
  againstBest,
  rounded,
  type Runs,
  shortName,
  targetOf,
} from "./figures.js";

function markdown(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

function cell(result: Result | undefined): string {
  if (!result) return "";
  const [main, best] = [againstBaseline(result), againstBest(result)];
  if (result.unit === "bytes") {
    const [ours, usual, least] = [
      result.ours,
      result.rivals[main.rival]!,
      result.rivals[best.rival]!,
    ].map(Math.round);
    return `${ours} / ${usual}${best.rival === main.rival ? "" : ` (${least} ${best.rival})`}`;
  }
  // A rival within 5% of the main one is the same figure, as far as this method can tell.
  return `${rounded(main.ratio)}${best.ratio > main.ratio * 0.95 ? "" : ` (${rounded(best.ratio)} ${best.rival})`}`;
}

/** A group's rows, with a column for each engine. Own cost and targets are the first engine's. */
export function tableOf(runs: Runs, group: string): string {
  const engines = Object.keys(runs).filter((engine) =>
    runs[engine]!.some((row) => row.group === group),
  );
  const first = runs[engines[0]!]!.filter((row) => row.group === group);
  const columns: [string, (row: Result) => string][] = [
    ["Work", (row) => row.name],
    ["Against", (row) => (row.baseline ?? Object.keys(row.rivals)).join(", ")],
    ["Target", (row) => targetOf(row).text + (targetOf(row).met ? "" : " **missed**")],
    ["Ours", (row) => (row.unit === "bytes" ? "" : `${rounded(row.ours)} ${row.unit}`)],
    ...engines.map((engine): (typeof columns)[0] => [
      shortName(engine),
      (row) =>
        cell(runs[engine]!.find((other) => other.group === group && other.name === row.name)),
    ]),
  ];
  const used = columns.filter(([, value]) => first.some((row) => value(row) !== ""));
  return markdown(
    used.map(([title]) => title),
    first.map((row) => used.map(([, value]) => value(row))),
  );
}

/** The README's figures: the first engine's bytes for the classes that have a target. */
export function headlineTable(runs: Runs): string {
  const [engine, results] = Object.entries(runs)[0]!;
  const rows = results
    .filter((row) => row.atMost)
    .map((row) => {
      const { rival } = againstBaseline(row);
      const name = row.group === "columns" ? "`SmallVecColumnU32x4`, for each row of 3" : row.name;
      return [name, String(Math.round(row.ours)), `${Math.round(row.rivals[rival]!)} (${rival})`];
    });
  return markdown([`Bytes on ${shortName(engine)}`, "smallgen", "Without it"], rows);
}
