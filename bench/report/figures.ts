import type { Result } from "../row.js";

/** The results of each engine, by its name and version. */
export type Runs = Record<string, Result[]>;

export interface Comparison {
  rival: string;
  /** The rival's cost over ours. Above 1, we win. */
  ratio: number;
}

function cheapest(result: Result, names: string[]): Comparison {
  const rival = names.toSorted((a, b) => result.rivals[a]! - result.rivals[b]!)[0]!;
  return { rival, ratio: result.rivals[rival]! / result.ours };
}

export function againstBaseline(result: Result): Comparison {
  return cheapest(result, result.baseline ?? Object.keys(result.rivals));
}

export function againstBest(result: Result): Comparison {
  return cheapest(result, Object.keys(result.rivals));
}

/** Two significant digits, or the whole part if that has more. */
export function rounded(value: number): string {
  return value >= 9.95 ? Math.round(value).toLocaleString("en") : value.toPrecision(2);
}

/** Sizes are shown as they are, and times as ratios. */
export function isSize({ unit }: Result): boolean {
  return !["ns", "ms", "s"].includes(unit);
}

/** One of a result's costs, without its unit. */
export function amount({ unit }: Result, cost: number): string {
  const whole = unit === "bytes" || unit === "lines";
  return whole ? Math.max(Math.round(cost), 0).toLocaleString("en") : rounded(cost);
}

/** The same row among another engine's results. */
export function counterpart(results: Result[], row: Result): Result | undefined {
  return results.find(({ group, name }) => group === row.group && name === row.name);
}

/** One line for the terminal. */
export function summaryLine(result: Result): string {
  const rivals = Object.entries(result.rivals).map(
    ([name, cost]) =>
      `${isSize(result) ? amount(result, cost) : `${rounded(cost / result.ours)}x`} ${name}`,
  );
  return `${result.group}: ${result.name}: ${amount(result, result.ours)} ${result.unit}; ${rivals.join(", ")}`;
}

/** `Node 20.20.2` as `Node 20`. */
export function shortName(engine: string): string {
  return engine.startsWith("Node") ? engine.split(".")[0]! : engine.split(" ")[0]!;
}
