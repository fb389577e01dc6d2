// What a program can see of a lean kind, besides the calls that the differential suite makes.
import { format, inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { containersEqual } from "../../generator/differential/index.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(
  ...["LeanSet0", "LeanSet2", "LeanMap0", "LeanMap2", "leanArray2", "leanArrayF64x2", "SmallSet2"],
);

const CLASSES = ["LeanSet0", "LeanSet2", "LeanMap0", "LeanMap2"];
const CONTENTS = [[], ["a"], ["a", { b: [1] }], ["a", -0, NaN]];

describe.each(CLASSES)("%s", (name) => {
  const [Lean, Native] = [made[name], name.includes("Set") ? Set : Map];
  const add = (collection, item) => (collection.add ?? collection.set).call(collection, item, item);
  const of = (Class, items) => items.reduce(add, new Class());

  /** Expects `look` to give the same for this class as for the built-in, whatever they hold. */
  function expectAlike(look) {
    for (const items of CONTENTS) {
      expect(look(of(Lean, items), Lean)).toStrictEqual(look(of(Native, items), Native));
    }
  }

  test("has the engine's members, and none of its own", () => {
    const isPublic = (key) => !key.startsWith("$");
    expect(Object.getOwnPropertyNames(Lean.prototype).filter(isPublic).sort()).toEqual(
      Object.getOwnPropertyNames(Native.prototype).sort(),
    );
    expect([Lean.name, new Lean().constructor, Lean.groupBy]).toEqual([name, Lean, Native.groupBy]);
    expectAlike((one) =>
      ["keys", "values", "entries"].map((key) => one[key] === one[Symbol.iterator]),
    );
  });

  test("gives the same text, keys and JSON", () => {
    const spread = (_, value) => (value instanceof Native ? [...value] : value);
    expectAlike((one) => [String(one), Object.entries(one), Object.getOwnPropertyNames(one)]);
    expectAlike((one) => [JSON.stringify({ one }), JSON.stringify({ one }, spread)]);
    expectAlike((one) => [String(one.keys()), "return" in one.keys()]);
  });

  test("logs as the built-in does", () => {
    expectAlike((one) => [format("%O", one), inspect({ a: { b: { c: one } } })]);
    expectAlike((one) => inspect(one, { colors: true, maxArrayLength: 1, breakLength: 10 }));
    expectAlike((one) => inspect(add(one, one), { depth: null }));
    expectAlike((one) => {
      const owner = { one };
      add(one, owner);
      return inspect(owner, { depth: null });
    });
  });

  test("shows no key to for...in, and nor do its iterators", () => {
    function seen(value) {
      const keys = [];
      for (const key in value) keys.push(key);
      return [keys, Object.getOwnPropertyNames(value), JSON.stringify(value)];
    }
    expectAlike((one) => [one, one.keys(), one.values(), one.entries()].map(seen));
  });

  test("logs an iterator without moving it", () => {
    expectAlike((one) => {
      const iterator = one.entries();
      iterator.next();
      return [inspect(iterator), [...iterator], inspect(iterator)];
    });
  });

  test("is subclassed as the built-in is", () => {
    expectAlike((one, Class) => {
      const calls = [];
      const adder = Native === Set ? "add" : "set";
      class Tracked extends Class {
        label = "tracked";
        [adder](...args) {
          calls.push(args);
          return super[adder](...args);
        }
        forEach() {}
        has() {
          return expect.unreachable();
        }
        values() {
          return [].values();
        }
      }
      const tracked = new Tracked(one);
      tracked.delete("a");
      return [calls, [...tracked], tracked.size, inspect(tracked), JSON.stringify(tracked)];
    });
  });

  test("throws what the built-in throws", () => {
    const uses = [
      (_, Class) => Class(),
      (_, Class) => new Class(5),
      (one) => one.forEach(),
      (one) => (one.size = 0),
      (one) => one.has.call({}, 1),
      (one) => one.clear.call({}),
      (one) => one.keys.call({}),
      (one) => (one.add ?? one.set).call(undefined, 1),
    ];
    for (const use of uses) {
      expect(() => use(new Native(), Native), String(use)).toThrow(TypeError);
      expect(() => use(new Lean(), Lean), String(use)).toThrow(TypeError);
    }
  });

  test("can be read when frozen, and a refused change leaves it whole", () => {
    expectAlike((one) => {
      const seen = [...Object.freeze(one)];
      one.forEach((value) => seen.push(value));
      return seen;
    });
    const frozen = Object.freeze(of(Lean, name.endsWith("0") ? [] : [1]));
    const before = [...frozen];
    expect(() => add(frozen, 2)).toThrow(TypeError);
    expect([...frozen]).toEqual(before);
  });

  test("equals a native one for containersEqual, if their contents are equal", () => {
    expect.addEqualityTesters([containersEqual]);
    for (const items of CONTENTS) {
      expect({ one: of(Lean, items) }).toEqual({ one: of(Native, items.toReversed()) });
      expect(of(Native, [...items, "z"])).not.toEqual(of(Lean, [...items, "y"]));
    }
    expect(new Lean()).not.toEqual(new (Native === Set ? Map : Set)());
  });
});

test("a SmallSet equals a lean set, but still no native one", () => {
  expect.addEqualityTesters([containersEqual]);
  expect(new made.SmallSet2([1])).toEqual(new made.LeanSet2([1]));
  expect(new made.SmallSet2([1])).not.toEqual(new Set([1]));
});

test.each(["leanArray2", "leanArrayF64x2"])("%s gives a new, ordinary array", (name) => {
  for (const items of [[], [7], [undefined], [1.5, -0], ["a", 2, null]]) {
    const array = made[name](...items);
    expect([Array.isArray(array), array]).toStrictEqual([true, items]);
    expect(array).not.toBe(made[name](...items));
  }
});
