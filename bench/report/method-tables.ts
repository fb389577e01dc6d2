import type { Result } from "../row.js";
import { againstBaseline, reaches, rounded, type Runs, shortName } from "./figures.js";
import { table } from "./markdown.js";
import { summarizeCases } from "./means.js";

/** In bold if it misses a target, which only the first engine has. */
function figure(ratio: number, target: number | undefined, engine: number): string {
  return engine === 0 && target && !reaches(ratio, target)
    ? `**${rounded(ratio)}**`
    : rounded(ratio);
}

/** Each case's mean and lowest operation on each engine. */
export function meansTable(runs: Runs, onlyWithTargets = false): string {
  const engines = Object.values(runs).map(summarizeCases);
  const cases = engines[0]!.filter(({ meanTarget }) => meanTarget || !onlyWithTargets);
  return table(
    ["Mean; lowest", "Target", ...Object.keys(runs).map(shortName)],
    cases.map(({ name, meanTarget, lowest }) => [
      name,
      meanTarget ? `${meanTarget}; ${lowest.target ?? ""}` : "",
      ...engines.map((summaries, engine) => {
        const one = summaries.find((other) => other.name === name);
        if (!one) return "";
        const { ratio, target, operation } = one.lowest;
        return `${figure(one.mean, meanTarget, engine)}; ${figure(ratio, target, engine)} ${operation}`;
      }),
    ]),
  );
}

function familyTable(runs: Runs, family: string): string {
  const engines = Object.values(runs).map((results) =>
    results.filter(({ method }) => method?.family === family),
  );
  // The longest list comes first, since an engine that lacks a built-in has a gap in its own.
  const all = engines.toSorted((a, b) => b.length - a.length).flat();
  const distinct = (part: "case" | "operation"): string[] => [
    ...new Set(all.map(({ method }) => method![part])),
  ];
  const cell = (row: Result | undefined, engine: number): string =>
    row ? figure(againstBaseline(row).ratio, row.target, engine) : "";
  const cases = distinct("case");
  const lines = distinct("operation").map((operation) => [
    operation,
    ...cases.flatMap((name) =>
      engines.map((rows, engine) =>
        cell(
          rows.find(({ method }) => method!.case === name && method!.operation === operation),
          engine,
        ),
      ),
    ),
  ]);
  // A case's name stands over the first of its engines.
  const head = cases.flatMap((name) => engines.map((_, engine) => (engine === 0 ? name : "")));
  const engineNames = cases.flatMap(() => Object.keys(runs).map(shortName));
  return table(["Operation", ...head], [["", ...engineNames], ...lines]);
}

/** A table for each family, with a line for each operation and a column for each case and engine. */
export function operationTables(runs: Runs): string {
  const families = new Set(
    Object.values(runs).flatMap((results) => results.flatMap(({ method }) => method?.family ?? [])),
  );
  return [...families]
    .map((family) => `### Methods of ${family}\n\n${familyTable(runs, family)}`)
    .join("\n\n");
}
