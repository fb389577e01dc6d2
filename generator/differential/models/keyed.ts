import fc from "fast-check";
import {
  type Arguments,
  callback,
  fixed,
  json,
  JSON_LISTS,
  lists,
  type Meddling,
  mostly,
  oneOf,
  optional,
  orNoFunction,
  self,
  source,
  withoutArguments,
} from "../arguments.js";
import {
  type Argument,
  type Commands,
  invoke,
  type Model,
  type Side,
  type Subject,
} from "../model.js";
import { SmallMap, SmallSet } from "../reference/keyed.js";
import type { ElementName } from "../reference/rules.js";
import { SET_ALGEBRA } from "../reference/set-algebra.js";
import { sampleAt, samples } from "../samples.js";
import { setLike } from "./set-like.js";

const SHARED = {
  properties: ["size", "isEmpty", "spilled", "inlineCapacity"],
  contents(subject: Subject): unknown {
    const keys = [...(invoke(subject, "keys") as Iterable<unknown>)].slice(0, 17);
    return [
      invoke(subject, "toArray"),
      keys.map((key) => invoke(subject, "get" in subject ? "get" : "has", key)),
    ];
  },
};

const clone: Arguments = fc.constant((side: Side) => invoke(side.subject, "clone"));

function keyAt(subject: Subject, index: number): unknown {
  const keys = [...(invoke(subject, "keys") as Iterable<unknown>)];
  return keys[index % keys.length];
}

/** A key that is there half of the time. */
function keys(element: ElementName): Arguments {
  return fc.oneof(
    fixed(samples(element)),
    fc.nat(99).map((index) => (side: Side) => keyAt(side.subject, index)),
  );
}

function meddlingsFor(
  add: (subject: Subject, index: number) => unknown,
  isLean: boolean,
): Meddling[] {
  const shrinking: Meddling = { text: "shrinks", run: (subject) => invoke(subject, "shrinkToFit") };
  return [
    { text: "clears", run: (subject) => invoke(subject, "clear") },
    { text: "deletes the first", run: (subject) => invoke(subject, "delete", keyAt(subject, 0)) },
    { text: "adds two", run: (subject) => [add(subject, 10), add(subject, 11)] },
    { text: "starts over", run: (subject) => [invoke(subject, "clear"), add(subject, 0)] },
    ...(isLean ? [] : [shrinking]),
  ];
}

function sharedCommands(element: ElementName, meddlings: Meddling[]): Commands {
  return {
    ...withoutArguments("iterator", "keys", "values", "entries", "toArray", "toString", "toJSON"),
    ...withoutArguments("clear", "clone", "take", "shrinkToFit"),
    has: [keys(element)],
    delete: [keys(element)],
    forEach: [orNoFunction(callback(fc.boolean(), meddlings)), optional(oneOf("thisArg"))],
  };
}

export function setModel(element: ElementName, capacity: number, isLean = false): Model {
  const many = lists(samples(element), capacity, (index) => sampleAt(element, index));
  const meddlings = meddlingsFor(
    (set, index) => invoke(set, "add", sampleAt(element, index)),
    isLean,
  );
  const other = mostly<Argument>(
    many.map((values) => () => new Set(values)),
    self,
    isLean ? many.map((values) => (side: Side) => side.create("new", values)) : clone,
    oneOf(null, [1]),
  );
  const contents = mostly(source(many, meddlings), self, oneOf(5));
  const operand = fc.oneof(other, setLike(many, meddlings));
  return {
    ...SHARED,
    reference: (values?: Iterable<unknown>) => new SmallSet(element, capacity, values),
    factories: {
      new: [optional(mostly(source(many, []), oneOf(null, 5)))],
      fromJSON: [json(...JSON_LISTS)],
    },
    methods: {
      ...sharedCommands(element, meddlings),
      ...Object.fromEntries(Object.keys(SET_ALGEBRA).map((method) => [method, [operand]])),
      equals: [other],
      copyFrom: [contents],
      add: [fixed(samples(element))],
    },
    assigned: contents,
    favourites: ["add", "add", "add", "delete", "delete", "iterator", "shrinkToFit"],
  };
}

export function mapModel(
  key: ElementName,
  value: ElementName,
  capacity: number,
  isLean = false,
): Model {
  const entryAt = (index: number): unknown[] => [sampleAt(key, index), sampleAt(value, index + 1)];
  const many = lists(fc.tuple(samples(key), samples(value)), capacity, entryAt);
  const meddlings = meddlingsFor((map, index) => invoke(map, "set", ...entryAt(index)), isLean);
  const grouped = mostly(source(fc.array(samples("any")), []), oneOf(null, 5));
  const contents = mostly(source(many, meddlings), self, oneOf(5, [5]));
  const entry = [fixed(samples(key)), fixed(samples(value))];
  return {
    ...SHARED,
    reference: (entries?: Iterable<unknown>) => new SmallMap([key, value], capacity, entries),
    factories: {
      new: [optional(mostly(source(many, []), oneOf(null, 5, [5], ["ab"], [{ ...entryAt(1) }])))],
      ...(value === "any" && { groupBy: [grouped, orNoFunction(callback(samples(key), []))] }),
      fromJSON: [json(...JSON_LISTS.map((list) => [list]))],
    },
    methods: {
      ...sharedCommands(key, meddlings),
      get: [keys(key)],
      set: entry,
      copyFrom: [contents],
      getOrInsert: entry,
      getOrInsertComputed: [entry[0]!, orNoFunction(callback(samples(value), meddlings))],
      equals: [
        fc.oneof(
          many.map((entries) => () => new Map(entries as [unknown, unknown][])),
          self,
          clone,
          oneOf(null),
        ),
      ],
    },
    assigned: contents,
    favourites: ["set", "set", "set", "delete", "delete", "iterator", "shrinkToFit"],
  };
}
