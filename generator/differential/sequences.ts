import fc from "fast-check";
import type { Commands } from "./model.js";
import type { Step } from "./player.js";
import type { Subset } from "./subset.js";

/** Calls of the `names` that the class has, or nothing if it has none of them. */
export function calls(
  subset: Subset,
  on: "class" | "instance" | "syntax",
  commands: Commands,
  names = Object.keys(commands),
): fc.Arbitrary<Step> | undefined {
  const each = names
    .filter((method) => subset.has(method))
    .map((method) => fc.tuple(...commands[method]!).map((args): Step => ({ on, method, args })));
  return each.length > 0 ? fc.oneof(...each) : undefined;
}

/** Any step on an instance, and now and then `renewal`, which gives it other contents. */
export function anyStep(subset: Subset, renewal: fc.Arbitrary<Step>): fc.Arbitrary<Step> {
  const { methods, favourites, syntax = {} } = subset.model;
  const operations = Object.entries(syntax)
    .filter(([, { needs }]) => !needs || subset.has(needs))
    .map(([name, { args }]) => [name, args]);
  const choices: [number, fc.Arbitrary<Step> | undefined][] = [
    [10, calls(subset, "instance", methods)],
    [6, calls(subset, "instance", methods, favourites)],
    [3, fc.nat(5).map((which) => ({ on: "iterator", which }))],
    [1, fc.constant({ on: "result" })],
    [1, renewal],
    [2, calls(subset, "syntax", Object.fromEntries(operations))],
  ];
  return fc.oneof(
    ...choices.flatMap(([weight, arbitrary]) => (arbitrary ? [{ weight, arbitrary }] : [])),
  );
}

export const FREEZE: Step = { on: "freeze" };

/** Some of `start`, many of `step`, and at the end a few of `frozen`, after `freeze`. */
export function sequences<T>(
  start: fc.Arbitrary<T>,
  step: fc.Arbitrary<T>,
  freeze: T,
  frozen = step,
): fc.Arbitrary<T[]> {
  return fc
    .tuple(
      fc.array(start, { maxLength: 2, size: "max" }),
      fc.array(step, { maxLength: 40, size: "max" }),
      fc.array(frozen, { maxLength: 8, size: "max" }),
    )
    .map(([first, many, last]) => [
      ...first,
      ...many,
      ...(last.length > 0 ? [freeze] : []),
      ...last,
    ]);
}
