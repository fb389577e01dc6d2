import fc from "fast-check";
import { describe, labelled } from "./describe.js";
import type { Argument, Side, Subject } from "./model.js";
import { type Element, isRecord, toJson } from "./reference/rules.js";
import { failOnPurpose, sampleAt } from "./samples.js";

export type Arguments = fc.Arbitrary<Argument>;

/** Something that a callback or a source does to the container that is calling it. */
export interface Meddling {
  text: string;
  run(subject: Subject): unknown;
}

/** Past this size, sequences do not try to fill a container: every step compares all of it. */
export const MAX_FILL = 300;

export function fixed(values: fc.Arbitrary<unknown>): Arguments {
  return values.map((value) => () => value);
}

export function oneOf(...values: unknown[]): Arguments {
  return fixed(fc.constantFrom(...values));
}

/** `usual` most of the time, and one of `rare` otherwise. */
export function mostly<T>(usual: fc.Arbitrary<T>, ...rare: fc.Arbitrary<T>[]): fc.Arbitrary<T> {
  return fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: fc.oneof(...rare) });
}

/** Stands for an argument that is left out, with all after it. */
export const OMITTED: unique symbol = Symbol("omitted");

export function optional(argument: Arguments): Arguments {
  return fc.oneof(oneOf(OMITTED), argument);
}

/** `argument` now and then. Otherwise it is left out. */
export function seldom(argument: Arguments): Arguments {
  return mostly(oneOf(OMITTED), argument);
}

export const self: Arguments = fc.constant((side: Side) => side.again());

/** `callbacks`, and now and then a value that must be refused before anything is called. */
export function orNoFunction(callbacks: Arguments): Arguments {
  const others = oneOf(undefined, 3, "ab", {});
  return fc.oneof({ weight: 15, arbitrary: callbacks }, { weight: 1, arbitrary: others });
}

export const badNumber: Arguments = oneOf(-1, 1.5, NaN, -0, 2 ** 32, Infinity, -Infinity, -3, 0.5);

/** A position up to one past the size that `sizeOf` gives, or one that is not a position at all. */
export function position(sizeOf: (subject: Subject) => number): Arguments {
  const within = fc.nat(999).map((n) => (side: Side) => n % (sizeOf(side.subject) + 1));
  const atEnd = fc.nat(2).map((n) => (side: Side) => sizeOf(side.subject) + n - 1);
  return mostly<Argument>(fc.oneof(within, within, atEnd), badNumber);
}

/** A length or capacity: small, around `capacity`, past every limit, or invalid. */
export function amount(capacity: number): Arguments {
  const near = fc.nat(4).map((n) => Math.max(Math.min(capacity, MAX_FILL) + n - 2, 0));
  return mostly(fixed(fc.oneof(fc.nat(9), near)), badNumber, oneOf(2 ** 26 + 1));
}

/** When a callback or a source throws or meddles, counted in its calls. */
export function mishap(
  meddlings: Meddling[],
): fc.Arbitrary<{ text: string; at(call: number, side: Side): void }> {
  const failure: Meddling = { text: "throws", run: failOnPurpose };
  const some = fc.tuple(fc.nat(3), fc.constantFrom(failure, failure, ...meddlings));
  return fc.oneof(fc.constant(undefined), some).map((chosen) => ({
    text: chosen ? `; at call ${chosen[0]} ${chosen[1].text}` : "",
    at: (call, side) => void (call === chosen?.[0] && side.meddle(chosen[1].run)),
  }));
}

/** A callback that logs its calls and gives `results` in turn. Now and then it is no function. */
export function callback(results: fc.Arbitrary<unknown>, meddlings: Meddling[]): Arguments {
  const working = fc
    .tuple(fc.array(results, { minLength: 1, maxLength: 5 }), mishap(meddlings))
    .map(([answers, trouble]) => (side: Side) => {
      let calls = 0;
      function logging(this: unknown, ...values: unknown[]): unknown {
        side.log.push([this, ...values.map((value) => (value === side.subject ? "this" : value))]);
        trouble.at(calls, side);
        return answers[calls++ % answers.length];
      }
      return labelled(logging, `<callback giving ${describe(answers)}${trouble.text}>`);
    });
  return fc.oneof({ weight: 20, arbitrary: working }, { weight: 1, arbitrary: oneOf(null) });
}

/** A comparator with many ties, to show stability. Its calls are not logged: their order is free. */
export const comparator: Arguments = fc.oneof(fc.nat(2), fc.constant(-1)).map((rule) => () => {
  const rank = (value: unknown): number =>
    [...describe(value).replace(/ }$/, "")].pop()!.charCodeAt(0) % (rule + 2);
  const compare = (a: unknown, b: unknown): number => {
    if (rule < 0) failOnPurpose();
    return rank(a) - rank(b);
  };
  return labelled(
    compare,
    rule < 0 ? "<comparator that throws>" : `<comparator with ${rule + 2} ranks>`,
  );
});

/** An array, or an iterator that logs each poll and may throw, meddle or be `endless`. */
export function source(
  lists: fc.Arbitrary<unknown[]>,
  meddlings: Meddling[],
  endless = false,
): Arguments {
  const lazy = fc
    .tuple(lists, mishap(meddlings), endless ? fc.nat(4) : fc.constant(1))
    .map(([items, trouble, ends]) => (side: Side) => {
      let polls = 0;
      const next = (): IteratorResult<unknown> => {
        side.log.push("poll");
        trouble.at(polls++, side);
        // Endless for any container that it is given to, though a fault cannot hang on it.
        const done = polls > (ends || items.length === 0 ? items.length : MAX_FILL * 20);
        return done
          ? { done, value: undefined }
          : { done, value: items[(polls - 1) % items.length] };
      };
      const iterator = { next, [Symbol.iterator]: () => iterator };
      return labelled(
        iterator,
        `<iterator of ${describe(items)}${ends ? "" : " endlessly"}${trouble.text}>`,
      );
    });
  return fc.oneof(
    lists.map((items) => () => [...items]),
    lazy,
  );
}

/** Short lists of `items`, and lists of `sampleAt` values about as long as `capacity`. */
export function lists(
  items: fc.Arbitrary<unknown>,
  capacity: number,
  sampleAt: (index: number) => unknown,
): fc.Arbitrary<unknown[]> {
  const long = fc.tuple(fc.nat(4), fc.nat(9)).map(([extra, first]) => {
    const length = Math.min(capacity, MAX_FILL) + 1 - extra;
    return Array.from({ length }, (_, index) => sampleAt(first + index));
  });
  return fc.oneof(fc.array(items, { maxLength: 5 }), fc.array(items, { maxLength: 2 }), long);
}

/** What `toJSON` gives for the subject, and values that it never gives. */
export function json(...others: unknown[]): Arguments {
  const own = fc.constant((side: Side) =>
    (side.subject.toJSON as () => unknown).call(side.subject),
  );
  return fc.oneof(own, oneOf(null, {}, 5, "ab", ...others));
}

/** Lists that are valid JSON for some element types and not for others. */
export const JSON_LISTS: unknown[][] = [
  [1, 2],
  [-1],
  [1.5],
  [2 ** 32],
  ["7", "-7"],
  ["NaN"],
  [null],
  [true],
  ["1e3"],
  [256],
];

/** `JSON_LISTS`, and for a record the same values in each of its fields. */
export function jsonLists(element: Element): unknown[][] {
  if (!isRecord(element)) return JSON_LISTS;
  const valid = toJson(sampleAt(element, 1)) as object;
  const inFields = Object.keys(element).flatMap((name) =>
    JSON_LISTS.map((list) => list.map((value) => ({ ...valid, [name]: value }))),
  );
  return [[valid], [valid, null], [1], ["ab"], ...inFields];
}

/** Commands for methods that take no arguments. */
export function withoutArguments(...methods: string[]): Record<string, Arguments[]> {
  return Object.fromEntries(methods.map((method) => [method, []]));
}
