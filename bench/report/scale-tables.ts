import type { Result } from "../row.js";
import { rounded, type Runs, shortName } from "./figures.js";
import { table } from "./markdown.js";

type Place = NonNullable<Result["scale"]>;

function distinct<Part extends keyof Place>(rows: Result[], part: Part): Place[Part][] {
  return [...new Set(rows.map(({ scale }) => scale![part]))];
}

function costOf(rows: Result[], place: Partial<Place>): number {
  const parts = Object.keys(place) as (keyof Place)[];
  return rows.find(({ scale }) => parts.every((part) => scale![part] === place[part]))?.ours ?? NaN;
}

function rowsOf(results: Result[], nodes: number): Result[] {
  return results.filter(({ scale }) => scale?.nodes === nodes);
}

/** The first engine's figures, with those of the graphs side by side in each cell. */
export function scaleTable(runs: Runs, nodes: number): string {
  const rows = rowsOf(Object.values(runs)[0]!, nodes);
  const measures = { heap: "MB", build: "Build, ms", walk: "Walk, ms", collect: "Collect, ms" };
  const graphs = distinct(rows, "graph");
  return table(
    [`${nodes.toLocaleString("en")} nodes: tree / graph`, ...Object.values(measures)],
    distinct(rows, "side").map((side) => [
      side,
      ...Object.keys(measures).map((measure) =>
        graphs.map((graph) => rounded(costOf(rows, { graph, side, measure }))).join(" / "),
      ),
    ]),
  );
}

/** Each side against the first, on each engine, over both graphs. */
export function scaleRatios(runs: Runs, nodes: number): string {
  const engines = Object.values(runs).map((results) => rowsOf(results, nodes));
  const [usual, ...sides] = distinct(engines[0]!, "side");
  const total = (rows: Result[], side: string | undefined, measure: string): number =>
    distinct(rows, "graph").reduce((sum, graph) => sum + costOf(rows, { graph, side, measure }), 0);
  const cell = (rows: Result[], side: string): string =>
    rows.length === 0
      ? ""
      : ["heap", "build", "walk"]
          .map((measure) => rounded(total(rows, usual, measure) / total(rows, side, measure)))
          .join("; ");
  return table(
    ["Heap; build; walk", ...Object.keys(runs).map(shortName)],
    sides.map((side) => [side, ...engines.map((rows) => cell(rows, side))]),
  );
}
