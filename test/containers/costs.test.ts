// No call does more work than its answer needs. Steps are counted at one size and at ten times it.
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { holding } from "../helpers/kinds.js";
import { classesOf } from "../helpers/project.js";

const LISTS = ["SmallVec2", "ArrayVec3000", "ArrayDeque3000", "SliceVec"];
const made = await classesOf(...LISTS, "SmallSet2", "SmallMap2");

const SIZES = [200, 2000];
const numbers = (length) => [...Array(length).keys()];

/** How often `use` touches the array behind a list, for each size. */
function listSteps(name, use) {
  return SIZES.map((size) => {
    const list = holding(made[name], numbers(size));
    let steps = 0;
    const counting = {
      get: (array, key) => (steps++, array[key]),
      set: (array, key, value) => (steps++, Reflect.set(array, key, value)),
    };
    for (const [field, value] of Object.entries(list)) {
      if (Array.isArray(value)) list[field] = new Proxy(value, counting);
    }
    use(list, size);
    return steps;
  });
}

/** How many entries `use` walks over in native sets and maps, for each size. */
function keyedSteps(name, use) {
  return SIZES.map((size) => {
    const container = holding(made[name], numbers(size));
    let steps = 0;
    const undo = [Set, Map].map((Native) => {
      const iterators = Object.getPrototypeOf(new Native().keys());
      const { next } = iterators;
      const { forEach } = Native.prototype;
      iterators.next = function () {
        return (steps++, next.call(this));
      };
      Native.prototype.forEach = function (...args) {
        return ((steps += this.size), forEach.apply(this, args));
      };
      return () => ([iterators.next, Native.prototype.forEach] = [next, forEach]);
    });
    try {
      use(container);
    } finally {
      for (const restore of undo) restore();
    }
    return steps;
  });
}

const READS = {
  find: (list) => list.find((value) => value === 5),
  findIndex: (list) => list.findIndex((value) => value === 5),
  findLast: (list) => list.findLast(() => true),
  findLastIndex: (list) => list.findLastIndex(() => true),
  some: (list) => list.some((value) => value === 5),
  every: (list) => list.every((value) => value < 5),
  includes: (list) => list.includes(5),
  indexOf: (list) => list.indexOf(-1, -5),
  lastIndexOf: (list, size) => list.lastIndexOf(size - 5),
  slice: (list) => list.slice(5, 9),
  entries: (list) => list.entries().next(),
  equals: (list, size) => list.equals(Array(size).fill(0)),
  compare: (list) => list.compare([0, 1, 5]),
  inspect: (list) => inspect(list),
  truncate: (list, size) => list.truncate(size - 2),
  extend: (list) => list.extend([1, 2]),
  insert: (list, size) => list.insert(size - 2, 0),
  remove: (list, size) => list.remove(size - 2),
  startsWith: (list) => made.startsWith(list, [0, 1]),
  endsWith: (list) => made.endsWith(list, [0, 1]),
  chunks: (list) => made.chunks(list, 5).next(),
  windows: (list) => made.windows(list, 5).next(),
  rsplit: (list) => made.rsplit(list, (value) => value % 10 === 0).next(),
  isSorted: (list) => made.isSorted(list, (a, b) => b - a),
};

const EDITS = {
  push: (vec) => vec.push(1, 2),
  popIf: (vec) => vec.popIf(() => true),
  swapRemove: (vec) => vec.swapRemove(5),
  splice: (vec) => vec.splice(-3, 1, 7, 8),
  "splice of as many as it adds": (vec) => vec.splice(5, 1, 7),
  replaceRange: (vec) => vec.replaceRange(5, 6, [7]),
  drain: (vec, size) => vec.drain(size - 2),
  splitOff: (vec, size) => vec.splitOff(size - 2),
  fill: (vec) => vec.fill(0, 5, 9),
  copyWithin: (vec) => vec.copyWithin(-2, 5),
  resize: (vec, size) => vec.resize(size + 2, 0),
};

const PASSES = {
  toArray: (list) => list.toArray(),
  retain: (list) => list.retain((value) => value % 2),
  extractIf: (vec) => vec.extractIf((value) => value % 2),
  dedupByKey: (vec) => vec.dedupByKey((value) => value >> 1),
  splice: (vec, size) => vec.splice(0, size / 2, ...numbers(size / 4)),
  drain: (vec, size) => vec.drain(0, size / 2),
  reduceRight: (list) => list.reduceRight((total, value) => total + value),
};

describe.each(LISTS)("%s", (name) => {
  const isVector = !name.includes("Deque");

  test.each(Object.entries({ ...READS, ...(isVector && EDITS) }))(
    "%s takes no more steps on a longer list",
    (_, use) => {
      const [few, many] = listSteps(name, use);
      expect(many).toBeLessThanOrEqual(few);
    },
  );

  test.each(Object.entries(PASSES).filter(([method]) => method in made[name].prototype))(
    "%s takes one pass",
    (_, use) => {
      const [few, many] = listSteps(name, use);
      expect(many / few).toBeGreaterThan(8);
      expect(many / few).toBeLessThan(12);
    },
  );
});

describe("a spilled set or map", () => {
  const one = { size: 1, has: (value) => value === -1, keys: () => [-1].values() };
  const huge = { size: Infinity, has: (value) => value !== 5, keys: () => expect.unreachable() };

  test.each([
    ["SmallSet2", "intersection", (set) => set.intersection(one)],
    ["SmallSet2", "isDisjointFrom a smaller set", (set) => set.isDisjointFrom(one)],
    ["SmallSet2", "isDisjointFrom a larger set", (set) => set.isDisjointFrom(huge)],
    ["SmallSet2", "isSubsetOf", (set) => set.isSubsetOf(huge)],
    ["SmallSet2", "isSupersetOf", (set) => set.isSupersetOf(one)],
    ["SmallSet2", "equals", (set) => set.equals({ ...huge, size: set.size })],
    ["SmallMap2", "equals", (map) => map.equals({ ...huge, size: map.size, get: (key) => key })],
    ["SmallSet2", "entries", (set) => set.entries().next()],
    ["SmallMap2", "values", (map) => map.values().next()],
    ["SmallSet2", "inspect", (set) => inspect(set)],
    ["SmallMap2", "inspect", (map) => inspect(map)],
  ])("%s: %s takes no more steps on a larger one", (name, _, use) => {
    const [few, many] = keyedSteps(name, use);
    expect(many).toBeLessThanOrEqual(few);
  });

  test.each(["SmallSet2", "SmallMap2"])("%s: a whole walk is counted", (name) => {
    expect(keyedSteps(name, (container) => container.toArray())[1]).toBeGreaterThanOrEqual(2000);
  });

  test("difference asks a smaller operand for its keys, and not about each value", () => {
    const set = new made.SmallSet2(numbers(200));
    expect(set.difference({ ...one, has: () => expect.unreachable() }).size).toBe(200);
  });
});
