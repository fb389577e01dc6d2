// Denser than the differential suite in what is hardest here: iterators that sleep through changes.
import fc from "fast-check";
import { expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("SmallSet0", "SmallSet1", "SmallSet3", "SmallSet9", "SmallMap2");

const action = fc.constantFrom(
  ..."add add add delete delete next next next open shrink shrink clear".split(" "),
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
    if (what === "add") (collection.add ?? collection.set).call(collection, key, which);
    if (what === "shrink") collection.shrinkToFit?.();
    if (what === "clear") collection.clear();
    return what === "delete" && collection.delete(key);
  });
  return [seen, iterators.map((iterator) => [...iterator])];
}

test.each(Object.keys(made).filter((name) => name.startsWith("Small")))(
  "%s iterates as the native one does",
  (name) => {
    const Native = name.includes("Set") ? Set : Map;
    const property = fc.property(steps, (sequence) => {
      expect(play(new made[name](), sequence)).toEqual(play(new Native(), sequence));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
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
  expect(size(10)).toBe(size(10_000));
});
