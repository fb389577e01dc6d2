import type { Result } from "../row.js";
import { differs, elsewhere } from "./elsewhere.js";
import { againstBaseline, rounded, type Runs, shortName } from "./figures.js";
import { table } from "./markdown.js";
import { geometricMean, summarizeCases } from "./means.js";

/** Each case's mean on each engine, and its lowest operation on the first. */
export function meansTable(runs: Runs): string {
  const engines = Object.values(runs).map(summarizeCases);
  const names = Object.keys(runs).map(shortName);
  return table(
    ["Mean", ...names, `Lowest on ${names[0]}`],
    engines[0]!.map(({ name, lowest }) => [
      name,
      ...engines.map((summaries) => {
        const one = summaries.find((other) => other.name === name);
        return one ? rounded(one.mean) : "";
      }),
      `${rounded(lowest.ratio)} ${lowest.operation}`,
    ]),
  );
}

function familyTable(runs: Runs, family: string): string {
  const rowsIn = (results: Result[]): Result[] =>
    results.filter(({ method }) => method?.family === family);
  const engines = Object.values(runs).map(rowsIn);
  // The longest list comes first, since an engine that lacks a built-in has a gap in its own.
  const all = engines.toSorted((a, b) => b.length - a.length).flat();
  const distinct = (part: "case" | "operation"): string[] => [
    ...new Set(all.map(({ method }) => method![part])),
  ];
  const cases = distinct("case");
  const ratiosOf = (rows: Result[], operation: string): number[] =>
    rows
      .filter(({ method }) => method!.operation === operation)
      .map((row) => againstBaseline(row).ratio);
  const lines = distinct("operation").map((operation) => {
    const ours = ratiosOf(engines[0]!, operation);
    const others = elsewhere(runs, (results) => {
      const theirs = ratiosOf(rowsIn(results), operation);
      if (theirs.length === 0) return undefined;
      const isNews = ours.length === 0 || differs(geometricMean(theirs), geometricMean(ours));
      const span = [Math.min(...theirs), Math.max(...theirs)].map(rounded);
      return isNews && [...new Set(span)].join(" to ");
    });
    return [
      operation,
      ...cases.map((_, index) => (ours[index] ? rounded(ours[index]) : "")),
      others,
    ];
  });
  return table(["Operation", ...cases, "Elsewhere"], lines);
}

/** A table for each family, with a line for each operation and a column for each case. */
export function operationTables(runs: Runs): string {
  const families = new Set(
    Object.values(runs).flatMap((results) => results.flatMap(({ method }) => method?.family ?? [])),
  );
  return [...families]
    .map((family) => `### Methods of ${family}\n\n${familyTable(runs, family)}`)
    .join("\n\n");
}
