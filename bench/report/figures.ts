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

/** Whether a ratio is at its target, as the two are printed. */
export function reaches(ratio: number, target: number): boolean {
  return Number(ratio.toPrecision(2)) >= Number(target.toPrecision(2));
}

/** The row's targets as text, and whether this result meets them as they are printed. */
export function targetOf(result: Result): { text: string; met: boolean } {
  const { target, atMost } = result;
  const text = [target && `${target}x`, atMost && `≤ ${atMost}`].filter(Boolean).join(", ");
  const fast = reaches(againstBaseline(result).ratio, target ?? 0);
  return { text, met: fast && Math.round(result.ours) <= (atMost ?? Infinity) };
}

/** One line for the terminal. */
export function summaryLine(result: Result): string {
  const rivals = Object.entries(result.rivals).map(
    ([name, cost]) => `${rounded(cost / result.ours)}x ${name}`,
  );
  const { text, met } = targetOf(result);
  const target = text && ` [target on Node 20: ${text}${met ? "" : ", missed here"}]`;
  return `${result.group}: ${result.name}: ${rounded(result.ours)} ${result.unit}; ${rivals.join(", ")}${target}`;
}

/** `Node 20.20.2` as `Node 20`. */
export function shortName(engine: string): string {
  return engine.startsWith("Node") ? engine.split(".")[0]! : engine.split(" ")[0]!;
}
