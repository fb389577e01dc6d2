// Denser than the differential suite in what is hardest here: iterators that sleep through changes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(
  ...["SmallSet0", "SmallSet1", "SmallSet3", "SmallSet9", "SmallSet40", "SmallMap2"],
  ...["LeanSet0", "LeanSet1", "LeanSet3", "LeanSet32", "LeanMap2"],
);
const NAMES = Object.keys(made).filter((name) => !name.endsWith("Error"));

const action = fc.constantFrom(
  ..."add add add delete delete next next next open shrink shrink clear churn".split(" "),
);
const steps = fc.array(fc.tuple(action, fc.constantFrom(-0, NaN, undefined, 1, 2), fc.nat(3)), {
  maxLength: 60,
  size: "max",
});

function play(collection, sequence) {
  const iterators = [];
  const seen = sequence.map(([what, key, which]) => {
    if (what === "next") return iterators[which]?.next();
    if (what === "open") iterators[which] = collection[Symbol.iterator]();
    const add = (item) => (collection.add ?? collection.set).call(collection, item, which);
    if (what === "add") add(key);
    // More deletions than a state field has bits for.
    for (let i = 0; what === "churn" && i < 9 * which; i++) add("extra").delete("extra");
    if (what === "shrink") collection.shrinkToFit?.();
    if (what === "clear") collection.clear();
    return what === "delete" && collection.delete(key);
  });
  return [seen, iterators.map((iterator) => [...iterator])];
}

test.each(NAMES)("%s iterates as the native one does", (name) => {
  const Native = name.includes("Set") ? Set : Map;
  const property = fc.property(steps, (sequence) => {
    expect(play(new made[name](), sequence)).toEqual(play(new Native(), sequence));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(NAMES)("forEach on %s follows its own callback's edits", (name) => {
  const walk = (collection, before, sequence) => {
    play(collection, before);
    const rest = [...sequence];
    const seen = [];
    collection.forEach((value, key) =>
      seen.push([key, value, play(collection, rest.splice(0, 3))]),
    );
    return seen;
  };
  const Native = name.includes("Set") ? Set : Map;
  const property = fc.property(steps, steps, (...sequences) => {
    expect(walk(new made[name](), ...sequences)).toEqual(walk(new Native(), ...sequences));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test.each(["SmallSet3", "LeanSet3"])("%s follows more iterators than it can count", (name) => {
  const set = new made[name]([1, 2, 3]);
  const iterators = Array.from({ length: 200 }, () => set.values());
  for (const iterator of iterators) iterator.next();
  const last = iterators.pop();
  expect(iterators.flatMap((iterator) => [...iterator])).toHaveLength(2 * 199);
  set.delete(1);
  expect([...last]).toEqual([2, 3]);
});

test.each(["SmallSet1", "LeanSet1"])(
  "a frozen %s that spilled under an iterator loses a later value",
  (name) => {
    const set = new made[name]([1]);
    set.values().next();
    expect([Object.freeze(set.add(2)).delete(2), [...set]]).toEqual([true, [1]]);
  },
);

test("an abandoned iterator does not make a set grow", () => {
  const set = new made.SmallSet3([0]);
  const size = (rounds) => {
    for (let i = 1; i <= rounds; i++) {
      set.values().next();
      set.add(i).delete(i);
    }
    return JSON.stringify(Object.values(set), (_, value) => (typeof value === "number" ? 0 : value))
      .length;
  };
  expect(size(100)).toBe(size(10_000));
});
