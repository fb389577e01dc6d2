import path from "node:path";
import { inspect } from "node:util";
import _ from "lodash";
import { describe, expect, test } from "vitest";
import { run, TSC } from "../helpers/command.js";
import { BARE, STRICTEST } from "../helpers/compiler.js";
import { classesOf, load, renderInto, scratch } from "../helpers/project.js";

const NAMES = ["RangeSetU32x0", "RangeSetU32x2", "RangeSetI16x9"];
const made = await classesOf(...NAMES, "RangeSetU64x1", "RangeSetI32x2", "SmallSet2");
const FEW = { kind: "RangeSet", element: "u8", capacity: 1, name: "Few", methods: [] };
const elsewhere = await classesOf(FEW);

const ALGEBRA = ["union", "intersection", "difference", "symmetricDifference"];
const RELATIONS = ["isSubsetOf", "isSupersetOf", "isDisjointFrom", "equals"];
const spaced = (count) => Array.from({ length: count }, (_, i) => [i * 4, i * 4 + 1]);
const answers = (set, other) => [...ALGEBRA, ...RELATIONS].map((key) => String(set[key](other)));

describe.each(NAMES)("%s", (name) => {
  const Ranges = made[name];

  test("is constructed from what from takes", () => {
    const sources = [[3, 1, 2], new Set([1, 2, 3]), Ranges.from([1, 2, 3]), null, undefined];
    expect(sources.map((source) => new Ranges(source)).join()).toBe("1..3,1..3,1..3,,");
    for (const wrong of [0, 5, true, {}]) expect(() => new Ranges(wrong)).toThrow(TypeError);
  });

  test("honours a mapper, and is a callback of map itself", () => {
    expect(String(Ranges.from({ length: 3 }, (_, index) => 10 * index))).toBe("0,10,20");
    expect(() => Ranges.from([1], 3)).toThrow(TypeError);
    expect([[1], [2, 3]].map(Ranges.from).join(" ")).toBe("1 2..3");
  });

  test("clips ranges and gaps to their bounds", () => {
    const set = Ranges.from([1, 2, 3, 7, 8]);
    const shown = (method, ...bounds) => [...set[method](...bounds)].join(" ");
    expect([shown("ranges", 2, 7), shown("rangesReversed", 2, 7)]).toEqual(["2,3 7,7", "7,7 2,3"]);
    expect([shown("gaps", 0, 9), shown("gaps", 2, 3)]).toEqual(["0,0 4,6 9,9", ""]);
    const overlaps = [set.overlaps(4, 6), set.overlaps(8, Infinity), set.overlaps(3, 1)];
    expect(overlaps).toEqual([false, true, false]);
    expect(() => set.gaps(0.5, 3)).toThrow(`${name}.gaps: 0.5 is not an integer`);
  });

  test("answers alike for a Set, a SmallSet, a Map and a RangeSet with no methods", () => {
    const values = [2, 3, 5];
    const keyed = new Map(values.map((value) => [value, 0]));
    const wanted = ["1..3,5", "2", "1", "1,3,5", "false", "false", "false", "false"];
    const others = [new Set(values), new made.SmallSet2(values), keyed, new elsewhere.Few(values)];
    for (const other of others) expect(answers(Ranges.from([1, 2]), other)).toEqual(wanted);
    const equal = others.map((other) => Ranges.from(values).equals(other));
    expect(equal).toEqual([true, true, false, true]);
  });

  test("is a set-like", () => {
    const [small, set] = [new made.SmallSet2([1, 5, 9]), Ranges.from([5, 6])];
    expect([small.intersection(set), small.union(set).size]).toEqual([new Set([5]), 4]);
  });

  test("shares nothing with a set of bigints, and cannot take its values", () => {
    const set = Ranges.from([1]);
    for (const other of [made.RangeSetU64x1.from([1n]), new Set([1n])]) {
      expect([set.intersection(other), set.difference(other)].join()).toBe(",1");
      expect(RELATIONS.filter((method) => set[method](other))).toEqual(["isDisjointFrom"]);
      expect(() => set.union(other)).toThrow(RangeError);
      expect(() => set.symmetricDifference(other)).toThrow(RangeError);
    }
  });

  test.each(["keys", "values", "ranges", "rangesReversed", "gaps"])(
    "goes on with %s after an early exit, and stays done",
    (method) => {
      const set = Ranges.fromRanges(spaced(3));
      const [all, iterator] = [[...set[method]()], set[method]()];
      const [first] = iterator;
      expect([first, ...iterator]).toEqual(all);
      set.insert(100);
      expect(iterator.next().done).toBe(true);
    },
  );

  test.each(["ranges", "rangesReversed"])("lets a loop over %s remove or widen each", (method) => {
    const [emptied, widened] = [Ranges.fromRanges(spaced(6)), Ranges.from([2, 4, 9])];
    for (const [lo, hi] of emptied[method]()) emptied.removeRange(lo, hi);
    const seen = [];
    for (const [lo, hi] of widened[method]()) {
      expect(seen.push(lo)).toBeLessThan(4);
      widened.insertRange(lo - 1, hi + 1);
    }
    expect([emptied.isEmpty, String(widened), seen.sort()]).toEqual([
      true,
      "1..5,8..10",
      [2, 4, 9],
    ]);
  });

  test("is copied by lodash with its gap, and read when frozen", () => {
    const set = Ranges.fromRanges(spaced(50));
    set.removeRange(0, 180);
    set.remove(181);
    const copy = _.cloneDeep(set);
    expect(_.isEqual(copy, set)).toBe(true);
    copy.removeRange(186, 999);
    expect([inspect(copy), [...Object.freeze(set)].length]).toEqual([
      `${name} [ [ 184, 185 ] ]`,
      8,
    ]);
  });

  test("gives a subclass just the elements asked for, whatever it overrides", () => {
    class Ports extends Ranges {
      constructor() {
        super([20, 21, 22]);
        this.removeRange(21, 21);
      }
      has() {
        return expect.unreachable();
      }
    }
    const one = Ports.from([1]);
    const results = [
      ...["fromRanges", "fromValidRanges", "fromJSON"].map((maker) => Ports[maker]([[1, 1]])),
      ...[one, one.clone(), one.union(one), one.intersection(new Set([1]))],
      ...[one.difference(new Set()), Ports.withCapacity(5).symmetricDifference(one)],
    ];
    for (const set of results) expect([set.constructor, String(set)]).toEqual([Ports, "1"]);
  });
});

test("a negative zero is kept and given as 0", () => {
  const set = made.RangeSetI32x2.from([-0]);
  expect([set.min(), ...set.ranges(-0, -0), ...set.gaps(-1, -0)]).toEqual([0, [0, 0], [-1, -1]]);
});

test("a set of 2^64 elements is copied, and meets a Set, without being walked", () => {
  const all = new made.RangeSetU64x1(made.RangeSetU64x1.fromRanges([[0n, 2n ** 64n - 1n]]));
  const [union, common, rest, , ...relations] = answers(all, new Set([0n]));
  expect([union, common, rest]).toEqual([String(all), "0", `1..${2n ** 64n - 1n}`]);
  expect(relations.join()).toBe("false,true,false,false");
  expect(() => new made.SmallSet2().union(all)).toThrow(TypeError);
});

/** A set of `count` ranges, and a count of the cells that are read or moved in it. */
function watched(count) {
  const set = made.RangeSetU32x2.fromRanges(spaced(count));
  const work = { cells: 0 };
  set.$heap = new Proxy(set.$heap, {
    get(heap, key) {
      work.cells++;
      if (key !== "copyWithin") return heap[key];
      return (to, start, end) => ((work.cells += end - start), heap.copyWithin(to, start, end));
    },
    set: (heap, key, value) => Reflect.set(heap, key, value),
  });
  return [set, work];
}

describe("with 20,000 ranges", () => {
  const one = made.RangeSetU32x2.from([70_002]);
  const cover = made.RangeSetU32x2.fromRanges([[0, 99_999]]);

  test.each([
    ["isDisjointFrom", (set) => [set.isDisjointFrom(one), one.isDisjointFrom(set)]],
    ["intersection", (set) => [set.intersection(one), one.intersection(set)]],
    ["isSubsetOf", (set) => [set.isSubsetOf(cover), one.isSubsetOf(set)]],
    ["isSupersetOf", (set) => [set.isSupersetOf(one), cover.isSupersetOf(set)]],
    ["difference", (set) => [set.difference(cover), one.difference(set)]],
    ["union", (set) => [set.union(cover), cover.union(set)]],
    ["a Set", (set) => [...RELATIONS, "intersection"].map((key) => set[key](new Set([70_000])))],
    ["a clipped walk", (set) => [...set.ranges(500, 510), ...set.gaps(500, 510)]],
    ["logging", (set) => expect(inspect(set, { maxArrayLength: 2 })).toMatch("19998 more items")],
  ])("%s reads few of them", (_title, use) => {
    const [set, work] = watched(20_000);
    use(set);
    expect(work.cells).toBeLessThan(500);
  });
});

test.each([
  ["ranges", 4],
  ["ranges", 8],
  ["rangesReversed", 8],
])("removing while iterating %s, at multiples of %i, is not quadratic", (method, step) => {
  const [small, large] = [200, 2000].map((count) => {
    const [set, work] = watched(count);
    for (const [lo, hi] of set[method]()) if (lo % step === 0) set.removeRange(lo, hi);
    expect(set.rangeCount).toBe(step === 4 ? 0 : count / 2);
    return work.cells;
  });
  expect(large / small).toBeLessThan(15);
});

test("branded elements keep their type, and pruned classes are operands to the compiler", async () => {
  const folder = scratch({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { ...BARE, ...STRICTEST, module: "nodenext" } },
    "id.ts": "export type Id = number & { brand: 1 };",
    "use.ts": `import { RangeSetIdx2, RangeSetU32x2 } from "./generated/index.js";
      import { Few } from "./other/index.js";
      import type { Id } from "./id.js";
      const ids = new RangeSetIdx2([1 as Id]);
      ids.insertRange(4 as Id, 5 as Id);
      export const all: Id[] = [ids.max()!, ...ids, ...[...ids.gaps(1 as Id, 5 as Id)].flat()];
      export const isEmpty: boolean = new RangeSetU32x2().union(new Few()).isEmpty;
      // @ts-expect-error A plain number is no Id.
      ids.has(1);`,
  });
  const element = { type: "Id", from: "./id.ts", as: "u16" };
  renderInto(folder, { containers: [{ kind: "RangeSet", element, capacity: 2 }, "RangeSetU32x2"] });
  renderInto(folder, { outDir: "other", containers: [FEW] });
  expect(run(process.execPath, [TSC, "-p", "."], folder).stdout).toBe("");
  const { all, isEmpty } = await load(path.join(folder, "use.ts"));
  expect([all, isEmpty]).toEqual([[5, 1, 4, 5, 2, 3], true]);
});
