// Calls that code written for Array, Set and Map makes, where a silent wrong answer is the danger.
import { describe, expect, test } from "vitest";
import { add, holding, KINDS, LISTS, MAPS, OWNING_LISTS, SETS, VECTORS } from "../helpers/kinds.js";
import { classesOf } from "../helpers/project.js";

const made = await classesOf(...KINDS, "SmallVecU8x4", "ArrayVecI64x2", "ArrayDequeU8x4");
const { CapacityError } = made;

/** An endless source that notes whether it was closed. */
function endless(item) {
  const source = {
    closed: false,
    next: () => ({ value: item, done: false }),
    return: () => ((source.closed = true), {}),
    [Symbol.iterator]: () => source,
  };
  return source;
}

describe.each([...VECTORS, "SliceVec"])("%s", (name) => {
  test("push and unshift take any number of values", () => {
    const vec = holding(made[name], [1]);
    const lengths = [vec.push(2, 3), vec.push(), vec.push(undefined), vec.unshift(-1, 0)];
    expect([...lengths, vec.unshift()]).toEqual([3, 3, 4, 6, 6]);
    expect(vec.toArray()).toStrictEqual([-1, 0, 1, 2, 3, undefined]);
  });

  test("splice tells a missing count from an undefined one", () => {
    const vec = holding(made[name], [1, 2, 3]);
    expect([vec.splice(), vec.splice(1, undefined), vec.splice(1)]).toEqual([[], [], [2, 3]]);
  });

  test("concat, flat and flatMap spread vectors as they spread arrays", () => {
    const inner = made.SmallVec2.of(2, made.ArrayVec8.of(3));
    const vec = holding(made[name], [1, inner, [inner]]);
    expect(vec.flat(Infinity)).toStrictEqual([1, 2, 3, 2, 3]);
    expect(vec.flat().map((item) => item === inner)).toEqual([false, false, false, true]);
    expect(vec.flatMap(() => made.SmallVec2.of(7, 8))).toStrictEqual([7, 8, 7, 8, 7, 8]);
    expect(vec.concat(made.SmallVec8.of(4), [5], 6).slice(3)).toStrictEqual([4, 5, 6]);
  });

  test("a position that empties the vector as it is read leaves no hole", () => {
    for (const call of [
      (vec, at) => vec.fill(9, at),
      (vec, at) => vec.copyWithin(0, at),
      (vec, at) => vec.splice(at, 1),
    ]) {
      const vec = holding(made[name], [1, 2, 3]);
      call(vec, { valueOf: () => (vec.clear(), 1) });
      expect(vec.toArray()).toHaveLength(vec.length);
      expect(vec.toArray()).not.toContain(undefined);
    }
  });
});

test("values are added all or not at all", () => {
  const vec = made.ArrayVecI64x2.of(1n);
  const overflow = expect.objectContaining({ name: "CapacityError", element: 3n });
  for (const method of ["push", "unshift"]) {
    expect(() => vec[method](2n, 3n, 4n)).toThrow(overflow);
    expect(() => vec[method](2n, 3n, 4)).toThrow(TypeError);
  }
  expect(() => vec.splice(0, 1, 1n, 2n, 3n)).toThrow(overflow);
  expect(vec.toArray()).toEqual([1n]);
});

describe.each(OWNING_LISTS)("%s", (name) => {
  const Class = made[name];

  test("from applies its mapper", () => {
    const scale = function (value, index) {
      return this.factor * value + index;
    };
    expect([...Class.from([1, 2], scale, { factor: 10 })]).toEqual([10, 21]);
    expect([...Class.from({ length: 2 }, (_, index) => index)]).toEqual([0, 1]);
    expect(() => Class.from([], 3)).toThrow(TypeError);
  });

  test("the constructor takes contents, and no length", () => {
    expect([[...new Class([1, 2])], [...new Class("ab")]]).toEqual([
      [1, 2],
      ["a", "b"],
    ]);
    expect([new Class(null).length, new Class(undefined).length]).toEqual([0, 0]);
    for (const wrong of [0, 3, true, {}]) expect(() => new Class(wrong)).toThrow(TypeError);
  });
});

test("a SliceVec refuses a mapper, since it does not copy", () => {
  expect(() => made.SliceVec.from([1], (value) => value * 10)).toThrow(TypeError);
});

test.each([
  ["from", 1, CapacityError, (source) => made.ArrayVec8.from(source)],
  ["a mapper", 1, SyntaxError, (source) => made.SmallVec2.from(source, () => JSON.parse("{"))],
  ["extend", 1n, TypeError, (source) => new made.SmallVecU8x4().extend(source)],
  ["a deque", 1, CapacityError, (source) => new made.ArrayDeque8(source)],
  ["a map", 1, TypeError, (source) => new made.SmallMap2(source)],
])("%s closes a source that it gives up on", (_, item, error, use) => {
  const source = endless(item);
  expect(() => use(source)).toThrow(error);
  expect(source.closed).toBe(true);
});

describe.each(LISTS)("%s", (name) => {
  test.each([
    ...["find", "findIndex", "findLast", "findLastIndex", "some", "every", "forEach", "map"],
    ...["filter", "flatMap", "reduce", "reduceRight", "retain", "toSorted"],
  ])("%s refuses what is no function, even when empty", (method) => {
    expect(() => holding(made[name], [])[method](3, 0)).toThrow(TypeError);
  });

  test("brackets are refused, with what to use instead", () => {
    const list = holding(made[name], [7, 8]);
    expect(() => list[0]).toThrow(/get\(0\).*arrayLike/);
    expect(() => (list[0] = 1)).toThrow(TypeError);
    for (const method of ["slice", "indexOf", "join"]) {
      expect(() => Array.prototype[method].call(list), method).toThrow(TypeError);
    }
    expect(list.toArray()).toEqual([7, 8]);
  });
});

test.each(["SmallVecU8x4", "ArrayDequeU8x4"])("Buffer.from does not read %s as zeros", (name) => {
  expect(() => Buffer.from(made[name].of(7, 8))).toThrow(TypeError);
});

describe.each(KINDS)("%s", (name) => {
  const native = (items) =>
    SETS.includes(name) ? new Set(items) : MAPS.includes(name) ? new Map(items.entries()) : items;

  test.each(["keys", "values", "entries", Symbol.iterator])(
    "%s goes on after an early exit, sees additions, and stays done",
    (method) => {
      const [container, builtin] = [holding(made[name], [1, 2]), native([1, 2])];
      const walk = (target, append) => {
        const iterator = target[method]();
        const [first] = iterator;
        append(3);
        const rest = [...iterator];
        append(4);
        return [first, rest, iterator.next(), iterator[Symbol.iterator]() === iterator];
      };
      const appendNative = (item) =>
        builtin instanceof Map ? builtin.set(builtin.size, item) : add(builtin, item);
      expect(walk(container, (item) => add(container, item))).toEqual(walk(builtin, appendNative));
    },
  );

  test("its iterators inherit the engine's helpers", () => {
    const shared = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    const container = holding(made[name], [1]);
    for (const method of ["keys", "values", "entries"]) {
      expect(Object.prototype.isPrototypeOf.call(shared, container[method]()), method).toBe(true);
    }
  });
});

describe.each(SETS)("%s", (name) => {
  const setLike = (values, rest) => ({
    size: values.length,
    has: (value) => values.includes(value),
    keys: () => values.values(),
    ...rest,
  });

  test("refuses an operand whose size is a bigint", () => {
    expect(() => new made[name]([1]).union(setLike([2], { size: 1n }))).toThrow(TypeError);
  });

  test("copies itself only after the operand has given its keys", () => {
    const set = new made[name]([1, 2, 3]);
    const keys = () => (set.clear(), set.add(4), [5].values());
    expect([...set.union(setLike([5], { keys }))]).toEqual([4, 5]);
  });

  test("takes a Map as an operand, and turns -0 into 0", () => {
    const set = new made[name]([0, 1, 2]);
    expect([...set.difference(new Map([[1, "a"]]))]).toEqual([0, 2]);
    expect([...set.intersection(setLike([-0]))]).toEqual([0]);
  });
});

test.each(MAPS)("%s.groupBy gathers items under their keys, in order", (name) => {
  const groups = made[name].groupBy("abcde", (_, index) => [-0, NaN, "x"][index % 3]);
  expect(groups).toBeInstanceOf(made[name]);
  expect([...groups]).toEqual([
    [0, ["a", "d"]],
    [NaN, ["b", "e"]],
    ["x", ["c"]],
  ]);
});
