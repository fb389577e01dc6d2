// Faults that similar libraries have shipped, each tried on every kind that it could reach.
import { describe, expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(
  ...["SmallVec0", "SmallVec2", "SmallVec8", "ArrayVec2", "ArrayVec8", "ArrayVec100", "SliceVec"],
  ...["ArrayDeque2", "ArrayDeque8", "SmallSet2", "SmallMap2", "RangeSetU32x2", "RangeSetU64x1"],
  ...["ArrayString2", "ArrayString16", "ArrayString100", "TinyString2", "SmallVecColumnU8x2"],
);
const { CapacityError } = made;

function listOf(name, items) {
  if (name !== "SliceVec") return made[name].from(items);
  return new made.SliceVec([...items, undefined, undefined, undefined], items.length);
}

function reaches(root, target) {
  if (root === target) return true;
  if (typeof root !== "object" || root === null) return false;
  const children = root instanceof Set || root instanceof Map ? [...root] : Object.values(root);
  return children.some((child) => reaches(child, target));
}

const VECTORS = ["SmallVec0", "SmallVec2", "SmallVec8", "ArrayVec8", "ArrayVec100", "SliceVec"];

describe.each(VECTORS)("%s", (name) => {
  test("a source that throws midway changes nothing", () => {
    function* failing() {
      yield 9;
      throw new SyntaxError();
    }
    const vec = listOf(name, [1, 2, 3]);
    expect(() => vec.insertMany(1, failing())).toThrow(SyntaxError);
    expect(() => vec.extend(failing())).toThrow(SyntaxError);
    expect(() => vec.replaceRange(0, 2, failing())).toThrow(SyntaxError);
    expect(vec.toArray()).toEqual([1, 2, 3]);
  });

  test.each([10, -1, 1.5, NaN, 2 ** 32])("insert at %s is refused", (index) => {
    const vec = listOf(name, [1, 2, 3, 4, 5]);
    expect(() => vec.insert(index, 0)).toThrow(RangeError);
    expect(vec.toArray()).toEqual([1, 2, 3, 4, 5]);
  });

  test("remove at the length is refused", () => {
    expect(() => listOf(name, [1]).remove(1)).toThrow(RangeError);
  });
});

describe.each([...VECTORS, "ArrayDeque8"])("%s", (name) => {
  test("retain that throws has dropped only what it rejected", () => {
    const list = listOf(name, [1, 2, 3, 4, 5]);
    const keep = (value) => (value === 4 ? JSON.parse("{") : value !== 2);
    expect(() => list.retain(keep)).toThrow(SyntaxError);
    expect(list.toArray()).toEqual([1, 3, 4, 5]);
  });

  test("falsy values are items", () => {
    const list = listOf(name, [0, "", null, undefined]);
    expect([list.length, [0, 1, 2, 3].map((i) => list.get(i))]).toEqual([
      4,
      [0, "", null, undefined],
    ]);
  });

  test.each([
    ["pop", (list) => (name === "ArrayDeque8" ? list.popBack() : list.pop())],
    ["truncate", (list) => list.truncate(2)],
    ["clear", (list) => list.clear()],
    ["retain", (list) => list.retain((value) => typeof value === "number")],
  ])("%s lets go of an object", (_, remove) => {
    const object = {};
    const list = listOf(name, [1, 2, object]);
    expect(reaches(list, object)).toBe(true);
    remove(list);
    expect(reaches(list, object)).toBe(false);
  });
});

test("an inline size of 0 takes a source of unknown length", () => {
  const vec = made.SmallVec0.of(123);
  vec.insertMany(0, Array(128).keys());
  expect([vec.length, vec.last()]).toEqual([129, 123]);
});

test("growing to the present capacity keeps the contents", () => {
  const vec = made.SmallVec2.of(1, 2, 3);
  vec.grow(4);
  expect([vec.toArray(), vec.capacity]).toEqual([[1, 2, 3], 4]);
});

test.each([
  ["ArrayVec2", [1, 2, 3]],
  ["ArrayDeque2", [1, 2, 3]],
  ["ArrayString2", ["a", "b", "c"]],
])("%s is still empty after extend overflows", (name, items) => {
  const container = new made[name]();
  expect(() => container.extend(items)).toThrow(CapacityError);
  expect(container.isEmpty).toBe(true);
});

test("a SliceVec does not split past its length", () => {
  expect(() => new made.SliceVec([1, 2, 3, 4, 5], 2).splitOff(3)).toThrow(RangeError);
});

test("a column's bad index is refused, inline and spilled", () => {
  const column = made.SmallVecColumnU8x2.fromJSON([[1], [1, 2, 3, 4, 5]]);
  for (const index of [10, -1, 1.5, NaN, 2 ** 32]) {
    for (const row of [0, 1]) expect(() => column.insert(row, index, 0)).toThrow(RangeError);
  }
  expect(() => column.remove(0, 1)).toThrow(RangeError);
  expect([...column]).toEqual([[1], [1, 2, 3, 4, 5]]);
});

test("a range that covers several returns all that were there", () => {
  const set = made.RangeSetU32x2.from([3, 5, 9]);
  expect([...set.insertRange(1, 7)]).toEqual([3, 5]);
  expect(String(set)).toBe("1..7,9");
});

test.each([
  ["RangeSetU32x2", 0, 2 ** 32 - 1, 2 ** 32],
  ["RangeSetU64x1", 0n, 2n ** 64n - 1n, 2n ** 64n],
])("%s does not wrap at the ends of its type", (name, zero, max, size) => {
  for (const order of [
    [max, zero],
    [zero, max],
  ]) {
    const set = new made[name]();
    for (const hi of order) set.insertRange(zero, hi);
    expect([set.rangeCount, set.size]).toEqual([1, size]);
  }
});

describe.each(["ArrayString16", "ArrayString100", "TinyString2"])("%s", (name) => {
  test("retain that throws leaves valid text", () => {
    const text = made[name].from("0è0");
    const verdicts = [() => false, () => true, () => JSON.parse("{")];
    expect(() => text.retain(() => verdicts.shift()())).toThrow(SyntaxError);
    expect(String(text)).toBe("è0");
  });

  test("a leading U+FEFF is kept", () => {
    const text = made[name].fromUtf8(made[name].from("\ufeffx").toBytes());
    expect([text.byteLength, String(text)]).toEqual([4, "\ufeffx"]);
  });
});

test("a key that a full map or set holds does not spill it", () => {
  const map = new made.SmallMap2([
    ["a", 1],
    [NaN, 2],
  ])
    .set("a", 3)
    .set(NaN, 4);
  expect([[...map.values()], map.spilled]).toEqual([[3, 4], false]);
  expect(new made.SmallSet2([0, NaN]).add(-0).add(NaN).spilled).toBe(false);
});

test.each([
  ["SmallVec2", "append"],
  ["ArrayVec8", "append"],
  ["ArrayVec8", "tryAppend"],
])("%s.%s takes the items of an array that can be cleared", (name, method) => {
  const donor = Object.assign([1, 2, 3], { clear: () => donor.splice(0) });
  const list = new made[name]();
  list[method](donor);
  expect([[...list], donor.length]).toEqual([[1, 2, 3], 0]);
});
