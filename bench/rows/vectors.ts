import type { SliceVecU32 } from "../../generated/index.js";
import { COUNT, randomBetween, randomWords, skewedSizes, valuesOf } from "../data.js";
import { fresh, race, stepping } from "../measure.js";
import type { Costs, Row, Vec, VecClass } from "../row.js";
import { bulkRows } from "./bulk.js";
import {
  creator,
  pool,
  raceBuilding,
  raceReading,
  type Read,
  READS,
  type Values,
} from "./vector-work.js";

const FOUR = (): Uint32Array => randomBetween(4, 4);

function row(
  name: string,
  className: string,
  extra: Partial<Row>,
  run: (Class: unknown, values: Values) => Costs,
): Row {
  const measure: Row["measure"] = ({ classes }) =>
    run(classes[className], valuesOf(className.includes("U32") ? "u32" : "ref"));
  return { name, unit: "ns", baseline: ["Array"], ...extra, measure };
}

function build(
  name: string,
  className: string,
  sizes: () => Uint32Array,
  extra: Partial<Row> = {},
): Row {
  return row(name, className, extra, (Class, values) => raceBuilding(Class, sizes(), values));
}

function read(
  name: string,
  work: Read,
  extra: Partial<Row> = {},
  sizes = FOUR,
  className = "SmallVecU32x4",
): Row {
  return row(name, className, extra, (Class, values) => raceReading(Class, work, sizes(), values));
}

const straight: Row = {
  name: "build four with four `push` statements",
  unit: "ns",
  baseline: ["Array"],
  measure({ classes }) {
    const values = randomWords();
    const pushing =
      (create: () => Pick<Vec, "push">, items: Uint32Array) =>
      (i: number, kept: unknown[]): number => {
        const list = (kept[i & 1023] = create());
        list.push(items[i]!);
        list.push(items[i + 1]!);
        list.push(items[i + 2]!);
        return list.push(items[i + 3]!);
      };
    return race(
      COUNT,
      stepping(fresh(pushing)(creator(classes.SmallVecU32x4 as VecClass), values)),
      {
        Array: stepping(fresh(pushing)((): number[] => [], values)),
        "new Array()": stepping(fresh(pushing)(creator<number[]>(Array), values)),
        literal: stepping(
          (i, kept) =>
            (kept[i & 1023] = [values[i], values[i + 1], values[i + 2], values[i + 3]]).length,
        ),
      },
    );
  },
};

const sorting: Row = {
  name: "build four and sort",
  chart: "SmallVec: build and sort",
  summary: "SmallVec: build four and sort",
  unit: "ns",
  baseline: ["Array"],
  measure({ classes }) {
    const Class = classes.SmallVecU32x4 as VecClass;
    const values = randomWords();
    const ascending = (a: number, b: number): number => a - b;
    const ours = stepping((i) => {
      const vec = new Class();
      for (let j = 0; j < 4; j++) vec.push(values[i + j]!);
      return vec.sort().get(1)! | 0;
    });
    return race(COUNT, ours, {
      Array: stepping((i) => {
        const array = [];
        for (let j = 0; j < 4; j++) array.push(values[i + j]!);
        return array.sort(ascending)[1]! | 0;
      }),
      "insertion sort": stepping((i) => {
        const array = new Array<number>(4);
        for (let j = 0; j < 4; j++) {
          const value = values[i + j]!;
          let at = j;
          for (; at > 0 && array[at - 1]! > value; at--) array[at] = array[at - 1]!;
          array[at] = value;
        }
        return array[1]! | 0;
      }),
    });
  },
};

/** One list is filled, emptied by popping and used again. */
function reusing(
  name: string,
  create: (classes: Record<string, unknown>) => Pick<Vec, "push" | "pop" | "length">,
): Row {
  return {
    name,
    unit: "ns",
    baseline: ["Array"],
    measure({ classes }) {
      const [values, sizes] = [randomWords(), randomBetween(1, 4)];
      const stack =
        (list: ReturnType<typeof create>, items: Uint32Array, counts: Uint32Array) =>
        (i: number): number => {
          for (let j = 0; j < counts[i]!; j++) list.push(items[i + j]!);
          let sum = 0;
          while (list.length > 0) sum ^= list.pop()!;
          return sum;
        };
      const counted =
        (slots: number[] | Uint32Array, items: Uint32Array, counts: Uint32Array) =>
        (i: number): number => {
          let count = 0;
          for (let j = 0; j < counts[i]!; j++) slots[count++] = items[i + j]!;
          let sum = 0;
          while (count > 0) sum ^= slots[--count]!;
          return sum;
        };
      return race(COUNT, stepping(fresh(stack)(create(classes), values, sizes)), {
        Array: stepping(fresh(stack)([] as number[], values, sizes)),
        "reused array": stepping(fresh(counted)([0.5, 0, 0, 0], values, sizes)),
        "typed array": stepping(fresh(counted)(new Uint32Array(4), values, sizes)),
      });
    },
  };
}

function spilled(size: number): Row[] {
  const name = `spilled, ${size.toLocaleString("en")} items`;
  const sizes = new Uint32Array(50_000 / size).fill(size);
  const shared = { unit: "ns" as const, baseline: ["Array"] };
  return [
    {
      ...shared,
      name: `${name}: push`,
      measure: ({ classes }) => raceBuilding(classes.SmallVecU32x4, sizes, randomWords()),
    },
    ...(["indexed", "hoisted"] as const).map((loop): Row => ({
      ...shared,
      name: `${name}: indexed loop${loop === "hoisted" ? " with `length` read once" : ""}`,
      measure({ classes }) {
        const [vecs, arrays] = [
          pool(creator(classes.SmallVecU32x4 as VecClass), sizes, randomWords()),
          fresh(pool)((): number[] => [], sizes, randomWords()),
        ];
        const [ours, theirs] = [
          fresh(READS[loop].ours)((value) => value | 0),
          fresh(READS[loop].array)((value) => value | 0),
        ];
        return race(
          sizes.length,
          stepping((i) => ours(vecs[i]!), sizes.length),
          { Array: stepping((i) => theirs(arrays[i]!), sizes.length) },
        );
      },
    })),
  ];
}

export const vectors: Row[] = [
  build("build four and keep briefly", "SmallVecU32x4", FOUR, {
    chart: "SmallVec: build four",
  }),
  build("build with lengths 1 to 4", "SmallVecU32x4", () => randomBetween(1, 4), {
    chart: "SmallVec: build 1 to 4",
    summary: "SmallVec: build 1 to 4",
  }),
  straight,
  sorting,
  read("remove and insert at random positions, against `splice`", READS.edit, {
    chart: "SmallVec: remove, insert",
  }),
  read("remove and insert at fixed positions", READS.swap),
  read("`includes`", READS.includes, { chart: "SmallVec: includes" }),
  read("`forEach`", READS.forEach, { chart: "SmallVec: forEach" }),
  read("indexed loop", READS.indexed, {
    chart: "SmallVec: indexed loop",
    summary: "SmallVec: indexed loop",
  }),
  read("indexed loop with `length` read once", READS.hoisted),
  read("indexed loop with `getUnchecked`", READS.unchecked),
  read("`for...of`", READS.forOf, { chart: "SmallVec: for...of" }),
  read("`get` at a random index", READS.random, {
    chart: "SmallVec: random get",
    summary: "SmallVec: `get` at a random index",
  }),
  build("skewed sizes: build", "SmallVecU32x4", skewedSizes),
  read("skewed sizes: indexed loop", READS.indexed, {}, skewedSizes),
  read("skewed sizes: `for...of`", READS.forOf, {}, skewedSizes),
  build("skewed sizes, `SmallVec2<T>`: build", "SmallVec2", skewedSizes),
  read("skewed sizes, `SmallVec2<T>`: `for...of`", READS.forOf, {}, skewedSizes, "SmallVec2"),
  build("a quarter spilled (2 to 5 items): build", "SmallVecU32x4", () => randomBetween(2, 5)),
  read("a quarter spilled (2 to 5 items): indexed loop", READS.indexed, {}, () =>
    randomBetween(2, 5),
  ),
  ...spilled(1000),
  ...spilled(10_000),
  ...bulkRows,
  build("`ArrayVecU32x4`: build with lengths 1 to 4", "ArrayVecU32x4", () => randomBetween(1, 4)),
  reusing(
    "one reused vector: push and pop",
    (classes) => new (classes.SmallVecU32x4 as VecClass)(),
  ),
  reusing(
    "`SliceVecU32`: push and pop",
    (classes) => new (classes.SliceVecU32 as typeof SliceVecU32)(new Uint32Array(4)),
  ),
];
