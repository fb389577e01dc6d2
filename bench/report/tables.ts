import type { Result } from "../row.js";
import {
  againstBaseline,
  againstBest,
  amount,
  counterpart,
  isSize,
  rounded,
  type Runs,
  shortName,
  targetOf,
} from "./figures.js";
import { table } from "./markdown.js";

function cell(result: Result | undefined): string {
  if (!result) return "";
  const [main, best] = [againstBaseline(result), againstBest(result)];
  if (isSize(result)) {
    const [ours, usual, least] = [
      result.ours,
      result.rivals[main.rival]!,
      result.rivals[best.rival]!,
    ].map((cost) => amount(result, cost));
    return `${ours} / ${usual}${least === usual ? "" : ` (${least} ${best.rival})`}`;
  }
  // A rival within 5% of the main one is the same figure, as far as this method can tell.
  return `${rounded(main.ratio)}${best.ratio > main.ratio * 0.95 ? "" : ` (${rounded(best.ratio)} ${best.rival})`}`;
}

/** The rows that `labelOf` names, with a column for each engine. Own cost and targets are the first engine's. */
export function rowsTable(
  runs: Runs,
  labelOf: (row: Result) => string | false | undefined,
): string {
  const engines = Object.keys(runs).filter((engine) => runs[engine]!.some(labelOf));
  const first = runs[engines[0]!]?.filter(labelOf) ?? [];
  const columns: [string, (row: Result) => string][] = [
    ["Work", (row) => labelOf(row) as string],
    ["Against", (row) => (row.baseline ?? Object.keys(row.rivals)).join(", ")],
    ["Target", (row) => targetOf(row).text + (targetOf(row).met ? "" : " **missed**")],
    ["Ours", (row) => (isSize(row) ? "" : `${rounded(row.ours)} ${row.unit}`)],
    ...engines.map((engine): (typeof columns)[0] => [
      shortName(engine),
      (row) => cell(counterpart(runs[engine]!, row)),
    ]),
  ];
  const used = columns.filter(([, value]) => first.some((row) => value(row) !== ""));
  return table(
    used.map(([title]) => title),
    first.map((row) => used.map(([, value]) => value(row))),
  );
}

/** What each adapter costs, with a line for each measure and engine. */
export function parse5Table(runs: Runs): string {
  const lines = Object.entries(runs).flatMap(([engine, results]) =>
    results.filter(({ group }) => group === "parse5").map((row) => ({ engine, row })),
  );
  const rivals = Object.keys(lines[0]?.row.rivals ?? {});
  return table(
    ["parse5 on real pages", "smallgen", ...rivals],
    lines.map(({ engine, row }) => [
      `${shortName(engine)}: ${row.name}`,
      ...[row.ours, ...rivals.map((rival) => row.rivals[rival]!)].map(
        (cost) => `${rounded(cost)} ${row.unit}`,
      ),
    ]),
  );
}

/** The README's bytes, from the first engine. */
export function headlineTable(runs: Runs): string {
  const [engine, results] = Object.entries(runs)[0]!;
  const rows = results
    .filter((row) => row.headline)
    .map((row) => {
      const rivals = [againstBaseline(row), againstBest(row)].map(
        ({ rival }) => `${amount(row, row.rivals[rival]!)} (${rival})`,
      );
      return [row.headline!, amount(row, row.ours), [...new Set(rivals)].join(", ")];
    });
  return table([`Bytes on ${shortName(engine)}`, "smallgen", "Without it"], rows);
}
