// A container whose `methods` leave a member out, given to code that would read that member.
import { describe, expect, test } from "vitest";
import { sliceFunctions } from "../../generator/draft/support.js";
import { classesOf } from "../helpers/project.js";

const pruned = (name, kind, methods) => ({
  kind,
  ...(kind === "SmallMap" ? { key: "u32", value: "u32" } : { element: "u32" }),
  capacity: 2,
  name,
  methods,
});
const made = await classesOf(
  pruned("NoLength", "SmallVec", ["getUnchecked", "slice", "set", "iterator"]),
  pruned("NoIterator", "SmallVec", ["length"]),
  pruned("NoSize", "SmallSet", ["has", "keys"]),
  pruned("NoHas", "SmallSet", ["size", "keys"]),
  pruned("NoKeys", "SmallSet", ["size", "has"]),
  pruned("NoGet", "SmallMap", ["size", "has"]),
  pruned("NoRows", "SmallVecColumn", ["toArray"]),
  ...["SmallVec2", "SmallSet2", "SmallMap2", "RangeSetU32x2", "SmallVecColumnU32x2"],
);
const ITEMS = [1, 2, 3];
const [vector, set, ranges] = ["SmallVec2", "SmallSet2", "RangeSetU32x2"].map(
  (name) => new made[name](ITEMS),
);

describe("a slice function", () => {
  test.each(sliceFunctions().filter((name) => name !== "isAscii"))("%s names length", (name) => {
    const list = new made.NoLength(ITEMS);
    expect(() => made[name](list, ITEMS)).toThrow(/^NoLength\.\w+: .*"length"/);
    expect([...list]).toEqual(ITEMS);
  });

  test.each(["startsWith", "endsWith", "stripPrefix", "swapWith", "equalsIgnoreAsciiCase"])(
    "%s names the length of its second list",
    (name) => expect(() => made[name](vector, new made.NoLength(ITEMS))).toThrow('"length"'),
  );
});

test.each([
  ['"length"', () => vector.equals(new made.NoLength(ITEMS))],
  ['"iterator"', () => vector.concat(new made.NoIterator(ITEMS))],
  ['"iterator"', () => made.SmallVec2.from(new made.NoIterator(ITEMS))],
  ['"iterator"', () => vector.clone().extend(new made.NoSize(ITEMS))],
  ['"iterator"', () => new made.SmallSet2(new made.NoSize(ITEMS))],
  ['"iterator"', () => vector.compare(new made.NoIterator(ITEMS))],
  ['"iterator"', () => made.startsWith(vector, new made.NoIterator(ITEMS))],
  ['"set"', () => made.swapWith(vector, new made.NoIterator(ITEMS))],
  ['"size"', () => set.equals(new made.NoSize(ITEMS))],
  ['"has"', () => set.equals(new made.NoHas(ITEMS))],
  ['"has"', () => ranges.equals(new made.NoHas(ITEMS))],
  ['"get"', () => set.equals(new made.NoGet(ITEMS.map((item) => [item, 0])))],
  ['"get"', () => new made.SmallMap2([[1, 2]]).equals(new made.NoGet([[1, 2]]))],
  ['"rows"', () => new made.SmallVecColumnU32x2(1).equals(new made.NoRows(1))],
  ["with size", () => set.union(new made.NoSize(ITEMS))],
  ["with has", () => set.isSubsetOf(new made.NoHas(ITEMS))],
  ["with keys", () => ranges.union(new made.NoKeys(ITEMS))],
])("a method names the missing member: %s (%#)", (member, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(member);
});

test("a list with no length is spread", () => {
  const list = new made.NoLength([4, 5]);
  expect([vector.concat(list), made.SmallVec2.of(list).flat()]).toEqual([
    [1, 2, 3, 4, 5],
    [4, 5],
  ]);
});

test("a container of another kind is unequal, and no error", () => {
  expect([vector.equals(new made.NoSize(ITEMS)), set.equals(new made.NoLength(ITEMS))]).toEqual([
    false,
    false,
  ]);
});
