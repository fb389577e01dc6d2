import fc from "fast-check";
import {
  type Arguments,
  callback,
  comparator,
  fixed,
  lists,
  MAX_FILL,
  type Meddling,
  mostly,
  oneOf,
  orNoFunction,
  position,
  self,
  source,
} from "../arguments.js";
import { labelled } from "../labels.js";
import { type Argument, invoke, type Side } from "../model.js";
import type { ListOptions } from "../reference/list.js";
import { isRecord } from "../reference/rules.js";
import { sampleAt, samples, wholeRecords } from "../samples.js";

export const index: Arguments = position((subject) => subject.length as number);

/** A position for one of Array's methods, which convert whatever they are given. */
export const loose: Arguments = mostly(
  index,
  oneOf(undefined, null, "1", "-1", true, 1n, labelled({ valueOf: () => 1 }, "<object worth 1>")),
);

export const ordering: Arguments = mostly(comparator, oneOf(undefined, null, 3));

export interface ListArguments {
  value: Arguments;
  items: Arguments;
  itemsOrSelf: Arguments;
  /** What a constructor is given. */
  contents: Arguments;
  /** A list to compare with. */
  other: Arguments;
  /** Another container for `append` to empty. */
  donor: Arguments;
  // Callbacks that give booleans, items, and lists for `flatMap`.
  test: Arguments;
  create: Arguments;
  spreader: Arguments;
}

/**
 * The arguments that all lists take, for a class whose methods `add` and `drop` one item.
 * @param holding The constructor's arguments for a container of these items.
 */
export function argumentsFor(
  { element, capacity, spills }: ListOptions,
  add: string,
  drop: string,
  holding = (items: unknown[]): unknown[] => [items],
): ListArguments {
  const at = (index: number): unknown => sampleAt(element, index);
  const meddlings: Meddling[] = [
    { text: "clears", run: (list) => invoke(list, "clear") },
    { text: `calls ${drop}`, run: (list) => invoke(list, drop) },
  ];
  const adding: Meddling = {
    text: `calls ${add}`,
    run: (list) => (!spills && list.isFull) || invoke(list, add, at(9)),
  };
  const editing: Meddling = {
    text: "sets item 0",
    run: (list) => invoke(list, "set", 0, at(11)),
  };
  const giving = (results: fc.Arbitrary<unknown>): Arguments =>
    orNoFunction(callback(results, [...meddlings, adding, editing]));
  const many = lists(samples(element), capacity, at);
  const items = source(many, meddlings, !spills && capacity <= MAX_FILL);
  const arrayLike = many.map((values) => () => ({ ...values, length: values.length }));
  const donor = fc.nat(Math.min(capacity, 3)).map((length) => (side: Side) => {
    const other = side.create("new", ...holding(Array.from({ length }, (_, index) => at(index))));
    // It is logged, so that its later state is compared too.
    side.log.push(other);
    return other;
  });
  return {
    value: fixed(samples(element)),
    items,
    itemsOrSelf: mostly(items, self),
    contents: mostly<Argument>(items, arrayLike, self, oneOf(null, undefined, 2, true, {})),
    other: fc.oneof(
      fixed(isRecord(element) ? lists(wholeRecords(element), capacity, at) : many),
      self,
      fc.constant((side: Side) => invoke(side.subject, "clone")),
    ),
    donor: mostly<Argument>(donor, self, oneOf([])),
    test: giving(fc.boolean()),
    create: giving(samples(element)),
    spreader: giving(fc.constantFrom<unknown>(1, "ab", undefined, [], [2, [3]], { length: 1 })),
  };
}
