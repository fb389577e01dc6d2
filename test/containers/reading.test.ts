// Reading, logging and copying work on any container, whatever state it is in.
import { inspect } from "node:util";
import _ from "lodash";
import { describe, expect, test } from "vitest";
import { add, holding, KINDS, LISTS, MAPS, SETS } from "../helpers/kinds.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(...KINDS, "SliceVecU8", "SmallVecU32x4", "ArrayVecU8x100");

function deepFreeze(value) {
  if (Object(value) !== value || ArrayBuffer.isView(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

function readAll(container) {
  const visited = [];
  container.forEach((value, key) => visited.push([value, key]));
  const iterators = ["keys", "values", "entries"].map((method) => [...container[method]()]);
  const [first] = container;
  return [
    [visited, iterators, first, [...container], container.toArray(), [...container.clone()]],
    [String(container), JSON.stringify(container), inspect(container), container.equals(container)],
    [container.toSorted?.(), container.includes?.(2), container.has?.(2)],
    [container.isSubsetOf?.(new Set([1, 2, 3, 4])), container.union?.(container)],
  ];
}

describe.each(KINDS)("%s", (name) => {
  const make = (...items) => holding(made[name], items);

  test.each([Object.freeze, Object.seal, deepFreeze])("is read after %o", (lock) => {
    for (const items of [[], [2, 1], [3, 1, 2]]) {
      expect(readAll(lock(make(...items)))).toEqual(readAll(make(...items)));
    }
  });

  test("is read when it was frozen with an iterator open", () => {
    const container = make(1, 2);
    const iterator = container.values();
    iterator.next();
    deepFreeze(container);
    expect([[...iterator], [...container.values()]]).toEqual([[2], [1, 2]]);
  });

  test.each([
    ["itself", (container) => container],
    ["an object that holds it", (container) => ({ container })],
    ["a container that holds it", (container) => make(container)],
  ])("is logged when it holds %s", (_title, wrap) => {
    const container = make(1);
    add(container, wrap(container));
    const text = inspect(container, { depth: null });
    expect(text).toContain("[Circular *1]");
    expect(text).toContain("<ref *1>");
    expect(text.length).toBeLessThan(200);
  });

  test("is logged twice over when it is only shared", () => {
    const container = make("mark");
    expect(inspect([container, container]).match(/mark/g)).toHaveLength(2);
  });

  test("is logged no deeper than asked", () => {
    expect(inspect(make(make(make("deep"))), { depth: 1 })).not.toContain("deep");
  });

  test("has a prototype that can be logged", () => {
    expect(() => inspect(made[name].prototype)).not.toThrow();
  });

  test("gives text when it holds itself, and again after an item threw", () => {
    const container = make(1);
    add(container, container);
    expect(String(container)).toBe(MAPS.includes(name) ? "0=1,1=" : "1,");
    const answers = [() => JSON.parse("{"), () => "a"];
    const moody = make({ toString: () => answers.shift()() });
    expect(() => String(moody)).toThrow(SyntaxError);
    expect(String(moody)).toMatch(/a$/);
  });

  test.each([[[{ id: 1 }]], [[{ id: 1 }, 2, 3]]])("is copied and compared by lodash", (items) => {
    const original = { container: make(...items) };
    const copy = _.cloneDeep(original);
    expect(copy.container).toBeInstanceOf(made[name]);
    expect(_.isEqual(copy, original)).toBe(true);
    expect(copy.container.values().next().value).not.toBe(items[0]);
    add(copy.container, 4);
    expect([...original.container.values()]).toEqual(items);
    expect(_.isEqual(copy, original)).toBe(false);
  });
});

test.each(LISTS)("%s joins as an array does when it holds itself", (name) => {
  const [list, array] = [holding(made[name], [1]), [1]];
  add(list, [2, list]);
  add(array, [2, array]);
  expect([list.join("-"), list.toLocaleString()]).toEqual([
    array.join("-"),
    array.toLocaleString(),
  ]);
});

test.each(["SmallVec2", "SliceVec", SETS[1], MAPS[1]])("a huge %s is logged in brief", (name) => {
  const container = holding(made[name], [...Array(100_000).keys()]);
  expect(inspect(container)).toContain("99900 more items");
  expect(inspect(container, { maxArrayLength: 2 })).toContain("99998 more items");
});

test("a SliceVec whose backing was transferred can still be logged", () => {
  const backing = Uint8Array.of(1, 2);
  const vec = made.SliceVecU8.from(backing);
  structuredClone(backing, { transfer: [backing.buffer] });
  expect(inspect(vec)).toMatch(/^SliceVecU8/);
  expect(() => [String(vec), [...vec], JSON.stringify(vec)]).not.toThrow();
});

test.each(["SmallVecU32x4", "ArrayVecU8x100"])("lodash copies the numbers of %s", (name) => {
  const vec = made[name].of(1, 2, 3, 4, 5);
  const copy = _.cloneDeep(vec);
  copy.set(4, 9);
  expect([String(vec), String(copy)]).toEqual(["1,2,3,4,5", "1,2,3,4,9"]);
});
