import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { add } from "../helpers/kinds.js";
import { classesOf } from "../helpers/project.js";

const EDGE = { record: "Edge", fields: { to: "u32", weight: "u16" } };
const ENTRY = { record: "Entry", fields: { id: "u64", score: "f64", name: "string", data: "any" } };
const LISTS = [
  ["SmallVec", 1],
  ["SmallVec", 4],
  ["ArrayVec", 4],
  ["ArrayVec", 100],
  ["ArrayDeque", 4],
];

const made = await classesOf(
  ...LISTS.flatMap(([kind, capacity]) =>
    [EDGE, ENTRY].map((element) => ({ kind, element, capacity })),
  ),
);

const edge = (to, weight) => ({ to, weight });

describe.each(LISTS)("a %s of %i records", (kind, capacity) => {
  const Edges = made[`${kind}Edgex${capacity}`];
  const Entries = made[`${kind}Entryx${capacity}`];

  test("copies and converts what it stores, and reads out fresh plain objects", () => {
    const given = { to: -1, weight: 65_537.5, extra: true };
    const list = Edges.of(given, { weight: 2 });
    given.to = 5;
    list.get(0).to = 6;
    list.forEach((item) => (item.to = 7));
    expect(list.toArray()).toStrictEqual([edge(2 ** 32 - 1, 1), edge(0, 2)]);
    expect(list.get(0)).not.toBe(list.get(0));
  });

  test("reads each field of a stored record once", () => {
    const reads = [];
    const watched = new Proxy(edge(1, 2), { get: (fields, key) => (reads.push(key), fields[key]) });
    const list = Edges.of(edge(0, 0));
    add(list, watched);
    list.set(0, watched);
    list.insert(1, watched);
    list.extend([watched]);
    expect(reads).toEqual(Array(4).fill(["to", "weight"]).flat());
  });

  test("reaches one field at a time", () => {
    const list = Edges.of(edge(1, 2));
    expect((list.pushFields ?? list.pushBackFields).call(list, 3, -1)).toBe(2);
    list.setTo(1, 2 ** 32 + 4);
    expect([list.getTo(1), list.getWeight(1), list.getTo(2)]).toEqual([4, 65_535, undefined]);
    expect(() => list.setWeight(2, 0)).toThrow(RangeError);
  });

  test("is unchanged by a bad or throwing field", () => {
    const throwing = Object.defineProperty(edge(9), "weight", { get: () => JSON.parse("{") });
    const list = Edges.of(edge(1, 2), edge(3, 4));
    const before = structuredClone({ ...list });
    for (const [value, error] of [
      [throwing, SyntaxError],
      [edge(9, 1n), TypeError],
      [null, TypeError],
      [7, TypeError],
    ]) {
      expect(() => add(list, value)).toThrow(error);
      expect(() => list.set(0, value)).toThrow(error);
      expect(() => list.insert(0, value)).toThrow(error);
      expect(() => list.extend([edge(5, 6), value])).toThrow(error);
    }
    expect({ ...list }).toEqual(before);
  });

  test("stays whole when a field's getter empties it", () => {
    const list = Edges.of(edge(1, 2), edge(3, 4));
    const emptying = Object.defineProperty(edge(5), "weight", { get: () => (list.clear(), 6) });
    add(list, emptying);
    expect(list.toArray()).toEqual([edge(5, 6)]);
    expect(() => list.set(0, emptying)).toThrow(RangeError);
  });

  test("searches, compares and sorts by fields", () => {
    const list = Edges.of(edge(10, 1), edge(9, 2), edge(9, 1));
    expect([list.indexOf(edge(9, 1)), list.includes(edge(9, 3)), list.includes(null)]).toEqual([
      2,
      false,
      false,
    ]);
    expect([list.equals(list.toArray()), list.compare([edge(10, 2)])]).toEqual([true, -1]);
    expect(list.toSorted()).toEqual([edge(9, 1), edge(9, 2), edge(10, 1)]);
  });

  test("gives slice functions records to compare by fields", () => {
    const list = Edges.of(edge(9, 1), edge(9, 2), edge(10, 1));
    expect([made.isSorted(list), made.isSorted(Edges.from(list.toReversed()))]).toEqual([
      true,
      false,
    ]);
    expect([made.binarySearch(list, edge(9, 2)), made.binarySearch(list, edge(9, 3))]).toEqual([
      1,
      ~2,
    ]);
    expect(made.startsWith(list, [edge(9, 1)])).toBe(true);
    expect(made.stripSuffix(list, [edge(9, 2), edge(10, 1)])).toEqual([edge(9, 1)]);
    made.rotateLeft(list, 2);
    expect(made.selectNth(list, 2)).toEqual(edge(10, 1));
  });

  test("has an array of objects as its JSON form", () => {
    const json = [{ id: "18446744073709551615", score: "NaN", name: "a", data: [1] }];
    const list = Entries.fromJSON(json);
    expect(list.get(0)).toEqual({ id: 2n ** 64n - 1n, score: NaN, name: "a", data: [1] });
    expect(JSON.stringify(list)).toBe(JSON.stringify(json));
    for (const wrong of [null, [1, 2], { to: 1 }, edge(1, 65_536), edge("1", 2)]) {
      expect(() => Edges.fromJSON([wrong])).toThrow(TypeError);
    }
  });

  test("is logged as its records, even one that holds it", () => {
    expect(inspect(Edges.of(edge(1, 2)))).toBe(`${kind}Edgex${capacity} [ { to: 1, weight: 2 } ]`);
    const list = new Entries();
    add(list, { id: 1n, score: 0, name: "", data: list });
    expect(inspect(list, { depth: null })).toContain("[Circular *1]");
  });
});

test("records that have not spilled are no objects", () => {
  const list = made.SmallVecEdgex4.filled(edge(1, 2), 4);
  expect(Object.values(list).filter((field) => Object(field) === field)).toEqual([]);
});
