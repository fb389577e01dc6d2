// The docs give the reference engine in full, and the others only where they tell another story.
import { type Runs, shortName } from "./figures.js";

/** Runs differ by up to a fifth by themselves. */
const NOISE = 1.3;

/** Whether a ratio is far from the reference's, or is a clear loss where that is none. */
export function differs(ratio: number, reference: number): boolean {
  const isFar = ratio > reference * NOISE || ratio < reference / NOISE;
  return isFar || (ratio < 0.9 && reference >= 1);
}

/** What `textOf` gives for each engine but the first, after the engine's name. */
export function elsewhere(
  runs: Runs,
  textOf: (results: Runs[string]) => string | false | undefined,
): string {
  return Object.entries(runs)
    .slice(1)
    .flatMap(([engine, results]) => {
      const text = textOf(results);
      return text ? `${shortName(engine)}: ${text}` : [];
    })
    .join("; ");
}
