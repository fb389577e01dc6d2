import { inspect } from "node:util";
import { expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const vec = (...methods) => ({ kind: "SmallVec", element: "u32", capacity: 4, methods });
const functionsIn = (made) => Object.keys(made).filter((name) => /^[a-z]/.test(name));

test("a class has the members that are listed, and no other public one", async () => {
  const { SmallVecU32x4 } = await classesOf(vec("push", "length", "iterator", "of"));
  const visible = (object) => Reflect.ownKeys(object).filter((key) => String(key)[0] !== "$");
  expect(visible(SmallVecU32x4.prototype)).toEqual([
    "constructor",
    "length",
    "push",
    Symbol.iterator,
  ]);
  expect([SmallVecU32x4.from, [...SmallVecU32x4.of(1, 2)]]).toEqual([undefined, [1, 2]]);
});

test('logging is kept by "inspect"', async () => {
  const { SmallVecU32x4 } = await classesOf(vec("inspect"));
  expect(inspect(new SmallVecU32x4([1, 2]))).toBe("SmallVecU32x4 [ 1, 2 ]");
});

test("only the slice functions that are named are emitted, unless a list has no `methods`", async () => {
  const made = await classesOf(vec("chunks", "rotateLeft"), "SmallSet2");
  const list = new made.SmallVecU32x4([1, 2, 3]);
  made.rotateLeft(list, 1);
  expect([...made.chunks(list, 2)]).toEqual([[2, 3], [1]]);
  expect(functionsIn(made)).toEqual(["chunks", "rotateLeft"]);
  expect(functionsIn(await classesOf(vec("push"), "ArrayDeque2"))).toContain("windows");
});
