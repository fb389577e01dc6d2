import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { containersEqual } from "../../generator/differential/index.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(
  ...["SmallVec2", "SmallVec8", "ArrayDeque4", "SmallSet2", "SmallMap1", "TinyString2"],
  ...["RangeSetU32x1", "SmallVecColumnU8x1"],
  { kind: "Embedded", name: "Owner", members: { items: "SmallVec1" } },
);
const { SmallVec2, SmallVec8, SmallSet2, SmallMap1 } = made;

expect.addEqualityTesters([containersEqual]);

test.each([
  ["SmallVec2", [1], [2]],
  ["ArrayDeque4", [1, 2], [2, 1]],
  ["SmallSet2", [1], [2]],
  ["SmallMap1", [["a", 1]], [["a", 2]]],
  ["TinyString2", "a", "b"],
  ["RangeSetU32x1", [[0, 2 ** 32 - 1]], [[1, 2 ** 32 - 1]]],
  ["SmallVecColumnU8x1", [[1], []], [[], [1]]],
])("%s is equal exactly when its contents are", (name, json, other) => {
  const [first, second, third] = [json, json, other].map((form) => made[name].fromJSON(form));
  expect(containersEqual.call({ equals: isDeepStrictEqual }, first, second)).toBe(true);
  expect(first).toStrictEqual(second);
  expect(first).not.toEqual(third);
});

test("capacity, spilling, class and a set's order do not count", () => {
  const shrunk = SmallVec2.of(1, 2, 3);
  shrunk.pop();
  const owner = new made.Owner();
  owner.items = [1, 2];
  for (const other of [SmallVec2.of(1, 2), SmallVec8.of(1, 2), owner.items]) {
    expect({ list: shrunk }).toEqual({ list: other });
  }
  expect(new SmallSet2([1, 2, 3])).toEqual(new SmallSet2([3, 2, 1]));
});

test("items are compared as the runner compares them, nested containers too", () => {
  const nest = (Class, id) => new SmallMap1([["key", Class.of({ inner: Class.of({ id }) })]]);
  expect(nest(SmallVec2, 1)).toEqual(nest(SmallVec8, expect.any(Number)));
  expect(nest(SmallVec2, 1)).not.toEqual(nest(SmallVec8, 2));
});

test("containers that hold themselves are compared", () => {
  const cyclic = (Class, first) => {
    const vec = Class.of(first);
    vec.push(vec);
    return vec;
  };
  expect(cyclic(SmallVec2, 1)).toEqual(cyclic(SmallVec8, 1));
  expect(cyclic(SmallVec2, 1)).not.toEqual(cyclic(SmallVec8, 2));
});

test("different kinds differ, and other values are left to the runner", () => {
  expect(SmallVec2.of("a")).not.toEqual(new SmallSet2(["a"]));
  expect(SmallVec2.of("a")).not.toEqual(made.TinyString2.from("a"));
  expect(containersEqual.call({}, SmallVec2.of(1), [1])).toBeUndefined();
  expect(containersEqual.call({}, null, 1)).toBeUndefined();
});
