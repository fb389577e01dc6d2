import type { Result } from "../row.js";
import { differs, elsewhere } from "./elsewhere.js";
import {
  againstBaseline,
  againstBest,
  amount,
  counterpart,
  isSize,
  rounded,
  type Runs,
  shortName,
} from "./figures.js";
import { table } from "./markdown.js";

function cell(result: Result): string {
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

/** The rows that `labelOf` names, on the first engine that has any. */
export function rowsTable(all: Runs, labelOf: (row: Result) => string | false | undefined): string {
  const runs = Object.fromEntries(
    Object.entries(all).filter(([, results]) => results.some(labelOf)),
  );
  const [engine = "", results = []] = Object.entries(runs)[0] ?? [];
  const first = results.filter(labelOf);
  const others = (row: Result): string =>
    elsewhere(runs, (theirs) => {
      const other = counterpart(theirs, row);
      if (!other) return undefined;
      const { rival, ratio } = againstBaseline(other);
      if (!isSize(row)) return differs(ratio, againstBaseline(row).ratio) && rounded(ratio);
      const isNews =
        Math.abs(other.ours - row.ours) > 0.1 * row.ours + 0.5 ||
        (row.ours >= 1 && differs(ratio, againstBaseline(row).ratio));
      return isNews && `${amount(other, other.ours)} / ${amount(other, other.rivals[rival]!)}`;
    });
  const columns: [string, (row: Result) => string][] = [
    ["Work", (row) => labelOf(row) as string],
    ["Against", (row) => (row.baseline ?? Object.keys(row.rivals)).join(", ")],
    ["Ours", (row) => (isSize(row) ? "" : `${rounded(row.ours)} ${row.unit}`)],
    [shortName(engine), cell],
    ["Elsewhere", others],
  ];
  const used = columns.filter(([, value]) => first.some((row) => value(row) !== ""));
  return table(
    used.map(([title]) => title),
    first.map((row) => used.map(([, value]) => value(row))),
  );
}

/** What each adapter costs on the first engine. */
export function parse5Table(runs: Runs): string {
  const rows = Object.values(runs)[0]!.filter(({ group }) => group === "parse5");
  const rivals = Object.keys(rows[0]?.rivals ?? {});
  return table(
    ["parse5 on real pages", "smallgen", ...rivals],
    rows.map((row) => [
      row.name,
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
