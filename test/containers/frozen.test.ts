// The differential suite freezes every kind. These are the cases that it cannot set up.
import { expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("SliceVec", "SmallVecColumnU32x1", {
  kind: "Embedded",
  name: "Owner",
  members: { kids: "SmallVec1" },
});

test("a frozen owner's spilled member refuses a splice whole", () => {
  const owner = Object.freeze(Object.assign(new made.Owner(), { kids: ["a", "b", "c"] }));
  expect(() => owner.kids.splice(0, 1)).toThrow(TypeError);
  expect([...owner.kids]).toEqual(["a", "b", "c"]);
});

test.each([
  ["push", 9],
  ["push", 8, 9],
  ["tryPush", 9],
  ["extend", [9]],
  ["resize", 4, 9],
  ["pop"],
  ["shift"],
  ["swapRemove", 0],
  ["truncate", 1],
  ["clear"],
])("a SliceVec over a frozen array refuses %s whole", (method, ...args) => {
  const list = new made.SliceVec(Object.freeze([1, 2, 3, 0, 0]), 3);
  expect(() => list[method](...args)).toThrow(TypeError);
  expect([...list]).toEqual([1, 2, 3]);
});

test("a frozen column's row shrinks, though there is no room for a smaller block", () => {
  const column = made.SmallVecColumnU32x1.fromJSON([Array.from({ length: 16 }, (_, i) => i)]);
  column.truncate(0, 5);
  expect(Object.freeze(column).remove(0, 0)).toBe(0);
  expect(column.toArray(0)).toEqual([1, 2, 3, 4]);
});

test("a frozen column's row grows within a block that it had to keep", () => {
  const column = made.SmallVecColumnU32x1.fromJSON([Array.from({ length: 32 }, (_, i) => i)]);
  Object.freeze(column).truncate(0, 2);
  expect(column.push(0, 7, 8)).toBe(4);
  column.insert(0, 0, 9);
  expect(column.toArray(0)).toEqual([9, 0, 1, 7, 8]);
});
