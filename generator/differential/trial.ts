import type fc from "fast-check";
import { type ContainerClass, type ContainerShape, invoke, type Subject } from "./model.js";
import { modelFor } from "./models/index.js";
import { Pair } from "./pair.js";
import type { Step } from "./player.js";
import { anyStep, calls, FREEZE, sequences } from "./sequences.js";
import { Subset } from "./subset.js";

/** Sequences of steps, and how to play one. */
export interface Trial<T> {
  sequences: fc.Arbitrary<T[]>;
  /** Starts afresh. The result takes a step, adds it to `calls`, and tells how the sides differ. */
  start(): (step: T, calls: string[]) => string | undefined;
}

export function needListed(subset: Subset, Class: object, instance: object): void {
  const missing = subset.missing(Class, instance);
  if (missing.length > 0)
    throw new Error(`checkContainer: the class lacks ${missing.join(", ")}, which "methods" lists`);
}

export function containerTrial(Class: ContainerClass, shape: ContainerShape): Trial<Step> {
  const subset = new Subset(modelFor(shape), shape.methods);
  needListed(subset, Class, Class.prototype);
  const factories = calls(subset, "class", subset.model.factories)!;
  const make = (factory: string, ...args: unknown[]): Subject =>
    (factory === "new"
      ? (subset.model.construct?.(Class, ...args) ?? new Class(...(args as never[])))
      : invoke(Class as never, factory, ...args)) as Subject;
  return {
    sequences: sequences(factories, anyStep(subset, factories), FREEZE),
    start() {
      const pair = new Pair(subset, make);
      return (step, made) => pair.take(step, made);
    },
  };
}
