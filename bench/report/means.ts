import type { Result } from "../row.js";
import { againstBaseline, rounded } from "./figures.js";

/** One case of the methods, over its operations on one engine. */
export interface CaseSummary {
  name: string;
  operations: number;
  mean: number;
  lowest: { operation: string; ratio: number };
}

export function geometricMean(ratios: number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

export function summarizeCases(results: Result[]): CaseSummary[] {
  const names = new Set(results.flatMap(({ method }) => method?.case ?? []));
  return [...names].map((name) => {
    const figures = results
      .filter(({ method }) => method?.case === name)
      .map((row) => ({ operation: row.method!.operation, ratio: againstBaseline(row).ratio }))
      .sort((a, b) => a.ratio - b.ratio);
    const mean = geometricMean(figures.map(({ ratio }) => ratio));
    return { name, operations: figures.length, mean, lowest: figures[0]! };
  });
}

/** One line for the terminal. */
export function caseLine({ name, operations, mean, lowest }: CaseSummary): string {
  return `${name}: mean of ${operations} ${rounded(mean)}x; lowest ${lowest.operation} ${rounded(lowest.ratio)}x`;
}
