import { COUNT, type ElementKind, randomBetween, skewedSizes, valuesOf } from "../data.js";
import { fresh, type Pass, race, stepping } from "../measure.js";
import type { Row } from "../row.js";
import { type Values, visiting } from "./vector-work.js";

// A generated class stands in for the native one, so both sides run the same code.
type Work = (Class: unknown, sizes: Uint32Array, keys: Values) => Pass;

export const buildSets: Work = (Class, sizes, keys) => {
  const step =
    (Bound: SetConstructor, counts: Uint32Array, items: Values) =>
    (i: number, kept: unknown[]): number => {
      const set = (kept[i & 1023] = new Bound());
      for (let j = 0; j < counts[i]!; j++) set.add(items[i + j]);
      return +set.has(items[i + 2]);
    };
  return stepping(fresh(step)(Class as SetConstructor, sizes, keys), sizes.length);
};

const buildMaps: Work = (Class, sizes, keys) => {
  const step =
    (Bound: MapConstructor, counts: Uint32Array, items: Values) =>
    (i: number, kept: unknown[]): number => {
      const map = (kept[i & 1023] = new Bound<unknown, number>());
      for (let j = 0; j < counts[i]!; j++) map.set(items[i + j], j);
      return map.get(items[i + 2]) ?? 0;
    };
  return stepping(fresh(step)(Class as MapConstructor, sizes, keys), sizes.length);
};

function setsOf(Class: unknown, sizes: Uint32Array, keys: Values): Set<unknown>[] {
  return Array.from(
    sizes.subarray(0, 1024),
    (size, i) => new (Class as SetConstructor)(Array.from({ length: size }, (_, j) => keys[i + j])),
  );
}

const countValues = (set: Set<unknown>): number => {
  let count = 0;
  for (const value of set) count += +(value !== null);
  return count;
};

const iterateSets: Work = (Class, sizes, keys) =>
  visiting(setsOf(Class, sizes, keys), fresh(countValues));

const iterateLarge: Work = (Class, sizes, keys) => {
  const step = (sets: Set<unknown>[], count: typeof countValues) => (i: number) => count(sets[i]!);
  return stepping(fresh(step)(setsOf(Class, sizes, keys), fresh(countValues)), sizes.length);
};

const lookUpLarge: Work = (Class, _, keys) => {
  const step = (set: Set<unknown>, items: Values) => (i: number) => +set.has(items[i & 2047]);
  return stepping(fresh(step)(setsOf(Class, Uint32Array.of(1000), keys)[0]!, keys));
};

const getLarge: Work = (Class, _, keys) => {
  const map = new (Class as MapConstructor)(
    Array.from({ length: 1000 }, (_, i) => [keys[i], i] as const),
  );
  const step = (bound: typeof map, items: Values) => (i: number) => bound.get(items[i & 2047]) ?? 0;
  return stepping(fresh(step)(map, keys));
};

function row(
  name: string,
  className: string,
  work: Work,
  sizes: () => Uint32Array,
  extra: Partial<Row> = {},
): Row {
  const kind: ElementKind = className.includes("U32") ? "u32" : "ref";
  const Native = className.includes("Set") ? Set : Map;
  return {
    name: `\`${className}\`: ${name}`,
    unit: "ns",
    ...extra,
    measure({ classes }) {
      const words =
        className.includes("StrTo") && Array.from({ length: 4096 }, (_, i) => `key${i}`);
      const keys = words
        ? (Array.from(valuesOf("u32"), (word) => words[word % 4096]) as never)
        : valuesOf(kind);
      const counts = sizes();
      return race(counts.length, work(classes[className], counts, keys), {
        [Native.name]: work(Native, counts, keys),
      });
    },
  };
}

const upToFour = (): Uint32Array => randomBetween(1, 4);
const thousands = (): Uint32Array => new Uint32Array(32).fill(1000);
const lookUps = (): Uint32Array => new Uint32Array(COUNT);
const BUILD = "build up to four and look up";

export const keyed: Row[] = [
  row(BUILD, "SmallSet4", buildSets, upToFour, {
    chart: "SmallSet: build, look up",
    summary: "SmallSet: build up to four, look up",
  }),
  row(BUILD, "SmallSetU32x4", buildSets, upToFour),
  row(BUILD, "SmallMap4", buildMaps, upToFour, { chart: "SmallMap: build, look up" }),
  row(BUILD, "SmallMapStrToU32x4", buildMaps, upToFour),
  row("build with skewed sizes", "SmallSet2", buildSets, skewedSizes),
  row("`for...of` with skewed sizes", "SmallSet2", iterateSets, skewedSizes),
  row("build 1,000", "SmallSet4", buildSets, thousands),
  row("look up in 1,000", "SmallSet4", lookUpLarge, lookUps),
  row("`for...of` over 1,000", "SmallSet4", iterateLarge, thousands),
  row("build 1,000", "SmallMap4", buildMaps, thousands),
  row("look up in 1,000", "SmallMap4", getLarge, lookUps),
];
