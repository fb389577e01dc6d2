import fc from "fast-check";
import { describe } from "./describe.js";
import { memberTrials, withoutBaseConstructor } from "./embedded.js";
import type { ContainerClass, ContainerFunction, ContainerShape } from "./model.js";
import { objectTrial } from "./objects.js";
import { containerTrial, type Trial } from "./trial.js";

export { containersEqual } from "./equality.js";
export type { ContainerClass, ContainerFunction, ContainerShape } from "./model.js";

export interface CheckOptions {
  /** Picks the sequences. By default `SMALLGEN_SEED` from the environment, else 1. */
  seed?: number;
  /** How many sequences of up to 40 calls to try. By default 300. */
  runs?: number;
}

/** Plays a sequence on both sides. If they part ways, gives the calls up to there and how. */
function firstDifference<T>(trial: Trial<T>, sequence: T[]): string | undefined {
  const take = trial.start();
  const calls: string[] = [];
  for (const step of sequence) {
    const problem = take(step, calls);
    if (problem) return `${calls.map((call) => `  ${call}\n`).join("")}${problem}`;
  }
  return undefined;
}

function check<T>(trial: Trial<T>, shape: ContainerShape, seed: number, numRuns: number): void {
  const agrees = fc.property(trial.sequences, (sequence) => !firstDifference(trial, sequence));
  const { failed, counterexample } = fc.check(agrees, { seed, numRuns });
  if (!failed) return;
  const difference = firstDifference(trial, counterexample![0]);
  throw new Error(
    `${describe(shape)} differs from its reference (seed ${seed}). Shortest sequence:\n${difference}`,
  );
}

/**
 * Holds a generated class to the reference container of its kind, over seeded sequences of calls.
 * @throws Error with the seed and the shortest sequence found on which they differ.
 */
export function checkContainer(
  // The last is for a class that is abstract, or whose constructor is protected.
  container: ContainerClass | ContainerFunction | { prototype: object },
  shape: ContainerShape,
  options: CheckOptions = {},
): void {
  const Class = container as ContainerClass;
  const { seed = Number(globalThis.process?.env.SMALLGEN_SEED ?? 1), runs = 300 } = options;
  if (typeof Class !== "function") throw new TypeError("checkContainer: the class is missing");
  if (!Number.isInteger(seed)) throw new RangeError("the seed (SMALLGEN_SEED) must be an integer");
  if (!Number.isInteger(runs) || runs < 1) throw new RangeError("runs must be a positive integer");
  if (shape?.kind === "LeanObject" || shape?.kind === "LeanDictionary") {
    const prototype = shape.kind === "LeanObject" ? Object.prototype : null;
    return check(objectTrial(container as ContainerFunction, prototype), shape, seed, runs);
  }
  if (shape?.kind !== "Embedded") return check(containerTrial(Class, shape), shape, seed, runs);
  withoutBaseConstructor(Class, shape, () => {
    for (const trial of memberTrials(Class, shape)) check(trial, shape, seed, runs);
  });
}
