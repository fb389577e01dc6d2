import fc from "fast-check";
import { describe } from "./describe.js";
import { type Commands, type ContainerShape, invoke, type Model, type Subject } from "./model.js";
import { modelFor } from "./models/index.js";
import { Player, type Step } from "./player.js";

export type { ContainerShape } from "./model.js";

/** Any generated class. */
export type ContainerClass = new (...args: never[]) => object;

export interface CheckOptions {
  /** Picks the sequences. By default `SMALLGEN_SEED` from the environment, else 1. */
  seed?: number;
  /** How many sequences of up to 40 calls to try. By default 300. */
  runs?: number;
}

function steps(
  on: "class" | "instance",
  commands: Commands,
  names = Object.keys(commands),
): fc.Arbitrary<Step> {
  return fc.oneof(
    ...names.map((method) => fc.tuple(...commands[method]!).map((args) => ({ on, method, args }))),
  );
}

function sequences(model: Model): fc.Arbitrary<Step[]> {
  const factories = steps("class", model.factories);
  const step = fc.oneof(
    { weight: 10, arbitrary: steps("instance", model.methods) },
    { weight: 6, arbitrary: steps("instance", model.methods, model.favourites) },
    { weight: 3, arbitrary: fc.nat(5).map((which): Step => ({ on: "iterator", which })) },
    { weight: 1, arbitrary: fc.constant<Step>({ on: "result" }) },
    { weight: 1, arbitrary: factories },
  );
  const start = fc.array(factories, { maxLength: 2, size: "max" });
  return fc
    .tuple(start, fc.array(step, { maxLength: 40, size: "max" }))
    .map((parts) => parts.flat());
}

/** Plays a sequence on both sides. If they part ways, gives the calls up to there and how. */
function firstDifference(
  Class: ContainerClass,
  model: Model,
  sequence: Step[],
): string | undefined {
  const actual = new Player(model, (factory, ...args) => {
    const made =
      factory === "new"
        ? new Class(...(args as never[]))
        : invoke(Class as never, factory, ...args);
    return made as Subject;
  });
  const expected = new Player(model, (factory, ...args) => {
    if (factory === "new") return model.reference(...(args as never[])) as Subject;
    return invoke(model.reference() as Subject, factory, ...args) as Subject;
  });
  const name = String(actual.subject[Symbol.toStringTag]);
  const calls: string[] = [];
  const report = (problem: string): string =>
    `${calls.map((call) => `  ${call}\n`).join("")}${problem}`;

  for (const step of sequence) {
    const args = expected.prepare(step);
    if (step.on === "instance" && model.allows?.(expected.subject, step.method, args) === false)
      continue;
    calls.push(expected.spell(step, args));
    try {
      const got = actual.play(step, actual.prepare(step));
      for (const [what, wanted] of Object.entries(expected.play(step, args).seen)) {
        if (got.seen[what] !== wanted)
          return report(`${what}:\n  expected ${wanted}\n  but got  ${got.seen[what]}`);
      }
      if (got.error instanceof RangeError && !got.error.message.startsWith(`${name}.`)) {
        return report(`the message "${got.error.message}" does not name the class`);
      }
      const leftovers = actual.leftovers();
      if (leftovers) return report(leftovers);
    } catch (error) {
      return report(`reading the container failed: ${String(error)}`);
    }
  }
  return undefined;
}

/**
 * Holds a generated class to the reference container of its kind, over seeded sequences of calls.
 * @throws Error with the seed and the shortest sequence found on which they differ.
 */
export function checkContainer(
  Class: ContainerClass,
  shape: ContainerShape,
  options: CheckOptions = {},
): void {
  const { seed = Number(globalThis.process?.env.SMALLGEN_SEED ?? 1), runs = 300 } = options;
  if (typeof Class !== "function") throw new TypeError("checkContainer: the class is missing");
  if (!Number.isInteger(seed)) throw new RangeError("the seed (SMALLGEN_SEED) must be an integer");
  if (!Number.isInteger(runs) || runs < 1) throw new RangeError("runs must be a positive integer");
  const model = modelFor(shape);
  const agrees = fc.property(
    sequences(model),
    (sequence) => !firstDifference(Class, model, sequence),
  );
  const { failed, counterexample } = fc.check(agrees, { seed, numRuns: runs });
  if (!failed) return;
  const difference = firstDifference(Class, model, counterexample![0]);
  throw new Error(
    `${describe(shape)} differs from its reference (seed ${seed}). Shortest sequence:\n${difference}`,
  );
}
