// The lean kinds have the built-ins themselves for their references.
import fc from "fast-check";
import { fixed, lists, oneOf, withoutArguments } from "../arguments.js";
import type { Model, Subject } from "../model.js";
import type { ElementName } from "../reference/rules.js";
import { sampleAt, samples } from "../samples.js";
import { mapModel, setModel } from "./keyed.js";

type Collection = Set<unknown> | Map<unknown, unknown>;

/** What a program can ask of any value to learn what it is. */
function identityOf(subject: object, Native: abstract new () => unknown): unknown {
  return [subject instanceof Native, Object.prototype.toString.call(subject)];
}

/** The calls of a SmallSet or SmallMap that `Native` has on this engine. */
function likeNative(model: Model, Native: new (items?: never) => object): Model {
  // A subclass, so that the sets which its methods make are not taken for its own kind.
  const Reference = class extends Native {};
  const methods = Object.entries(model.methods).filter(
    ([name]) => name === "iterator" || name in Native.prototype,
  );
  return {
    isBuiltIn: true,
    reference: (items) => new Reference(items),
    factories: { new: model.factories.new! },
    methods: Object.fromEntries(methods),
    favourites: model.favourites.filter((name) => name !== "shrinkToFit"),
    properties: ["size"],
    contents(subject: Subject): unknown {
      const collection = subject as unknown as Collection;
      const found = [...collection.keys()].map((key) =>
        collection instanceof Map ? collection.get(key) : collection.has(key),
      );
      return [[...collection], found, identityOf(subject, Native), Object.keys(subject)];
    },
  };
}

export function leanSetModel(capacity: number): Model {
  return likeNative(setModel("any", capacity, true), Set);
}

export function leanMapModel(capacity: number): Model {
  return likeNative(mapModel("any", "any", capacity, true), Map);
}

export function leanArrayModel(element: ElementName, capacity: number): Model {
  const item = fixed(samples(element));
  const index = oneOf(0, 1, -1, capacity);
  const counts = lists(samples(element), capacity, (at) => sampleAt(element, at));
  return {
    isBuiltIn: true,
    reference: (items = [] as never) => [...(items as unknown[])],
    factories: { new: [counts.map((items) => () => items)] },
    construct: (make, items = []) => (make as unknown as typeof Array.of)(...(items as unknown[])),
    methods: {
      ...withoutArguments("pop", "shift", "reverse", "iterator", "slice", "join"),
      push: [item],
      unshift: [item],
      includes: [item],
      at: [index],
      splice: [index, fixed(fc.nat(2)), item],
    },
    favourites: ["push", "push", "pop"],
    properties: ["length"],
    contents: (subject) => [Object.entries(subject), identityOf(subject, Array)],
  };
}
