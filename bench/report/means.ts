import type { Result } from "../row.js";
import { againstBaseline, reaches, rounded } from "./figures.js";

/** One case of the methods, over its operations on one engine. */
export interface CaseSummary {
  name: string;
  operations: number;
  mean: number;
  meanTarget?: number;
  /** Among the operations that have a target, if any has. */
  lowest: { operation: string; ratio: number; target?: number };
}

export function summarizeCases(results: Result[]): CaseSummary[] {
  const names = new Set(results.flatMap(({ method }) => method?.case ?? []));
  return [...names].map((name) => {
    const rows = results.filter(({ method }) => method?.case === name);
    const figures = rows
      .map((row) => {
        const { ratio } = againstBaseline(row);
        return { operation: row.method!.operation, ratio, target: row.target };
      })
      .sort((a, b) => a.ratio - b.ratio);
    const logs = figures.reduce((sum, { ratio }) => sum + Math.log(ratio), 0);
    return {
      name,
      operations: rows.length,
      mean: Math.exp(logs / rows.length),
      meanTarget: rows[0]!.method!.meanTarget,
      lowest: figures.find(({ target }) => target) ?? figures[0]!,
    };
  });
}

/** One line for the terminal. */
export function caseLine({ name, operations, mean, meanTarget, lowest }: CaseSummary): string {
  const against = (ratio: number, target?: number): string =>
    `${rounded(ratio)}x` +
    (target ? ` [${target}x${reaches(ratio, target) ? "" : ", missed"}]` : "");
  const least = `${lowest.operation} ${against(lowest.ratio, lowest.target)}`;
  return `${name}: mean of ${operations} ${against(mean, meanTarget)}; lowest ${least}`;
}
