// The workloads are copied with `fresh`, so each may use nothing outside itself.
import type { Edge, SmallVecEdgex4 } from "../../generated/index.js";
import { COUNT, valuesOf } from "../data.js";
import { fresh, keepingAll, type Pass, race, raceKeeping, stepping, weigh } from "../measure.js";
import type { Host, Row } from "../row.js";
import { type Values, visiting } from "./vector-work.js";

/** Gives a function that makes the list of four edges from position `at` of `ids`. */
type Builder<List> = (
  ids: Values,
  Class: typeof SmallVecEdgex4,
  size: number,
) => (at: number) => List;

const byFields: Builder<SmallVecEdgex4> = (ids, Class, size) => (at) => {
  const edges = new Class();
  for (let j = 0; j < size; j++) edges.pushFields(ids[at + j]!, ids[at + j]! & 0xffff);
  return edges;
};

const byObjects: Builder<SmallVecEdgex4> = (ids, Class, size) => (at) => {
  const edges = new Class();
  for (let j = 0; j < size; j++) edges.push({ to: ids[at + j]!, weight: ids[at + j]! & 0xffff });
  return edges;
};

const pushed: Builder<Edge[]> = (ids, _, size) => (at) => {
  const edges = [];
  for (let j = 0; j < size; j++) edges.push({ to: ids[at + j]!, weight: ids[at + j]! & 0xffff });
  return edges;
};

const exact: Builder<Edge[]> = (ids, _, size) => (at) => {
  const edges = new Array<Edge>(size);
  for (let j = 0; j < size; j++) edges[j] = { to: ids[at + j]!, weight: ids[at + j]! & 0xffff };
  return edges;
};

const flat: Builder<number[]> = (ids, _, size) => (at) => {
  const fields = new Array<number>(2 * size);
  for (let j = 0; j < size; j++) {
    fields[2 * j] = ids[at + j]!;
    fields[2 * j + 1] = ids[at + j]! & 0xffff;
  }
  return fields;
};

function sumByField(edges: SmallVecEdgex4): number {
  let sum = 0;
  for (let i = 0; i < edges.length; i++) sum += edges.getWeight(i)!;
  return sum;
}

function sumByIterating(edges: Iterable<Edge>): number {
  let sum = 0;
  for (const edge of edges) sum += edge.weight;
  return sum;
}

function sumByIndex(edges: Edge[]): number {
  let sum = 0;
  for (let i = 0; i < edges.length; i++) sum += edges[i]!.weight;
  return sum;
}

function sumFlat(fields: number[]): number {
  let sum = 0;
  for (let i = 1; i < fields.length; i += 2) sum += fields[i]!;
  return sum;
}

function makerOf<List>({ classes }: Host, builder: Builder<List>): (at: number) => List {
  return fresh(builder)(valuesOf("small"), classes.SmallVecEdgex4 as typeof SmallVecEdgex4, 4);
}

/** Builds and keeps lists. One in 4,096 is read for the checksum. */
function buildPass<List>(host: Host, builder: Builder<List>, sum: (list: List) => number): Pass {
  const step = (make: (at: number) => List, read: typeof sum) => (i: number, kept: unknown[]) => {
    const list = (kept[i & 1023] = make(i));
    return i & 4095 ? 0 : read(list);
  };
  return stepping(fresh(step)(makerOf(host, builder), fresh(sum)));
}

function keepPass<List>(host: Host, builder: Builder<List>, sum: (list: List) => number): Pass {
  return keepingAll(makerOf(host, builder), fresh(sum));
}

function sumPass<List>(host: Host, builder: Builder<List>, sum: (list: List) => number): Pass {
  const make = makerOf(host, builder);
  return visiting(
    Array.from({ length: 1024 }, (_, at) => make(at)),
    fresh(sum),
  );
}

const baseline = ["array of objects"];

function timed(
  name: string,
  pass: typeof buildPass,
  [builder, sum]: [Builder<SmallVecEdgex4>, (edges: SmallVecEdgex4) => number],
  extra: Partial<Row> = {},
): Row {
  const sumObjects = sum === sumByIterating ? sumByIterating : sumByIndex;
  return {
    name,
    unit: "ns",
    baseline,
    ...extra,
    measure(host) {
      const ours = pass(host, builder, sum);
      const rivals = {
        "array of objects": pass(host, pushed, sumObjects),
        "exact array": pass(host, exact, sumObjects),
        "flat array": pass(host, flat, sumFlat),
      };
      return pass === keepPass ? raceKeeping(host, ours, rivals) : race(COUNT, ours, rivals);
    },
  };
}

export const records: Row[] = [
  {
    name: "bytes",
    unit: "bytes",
    baseline,
    headline: "Four `{ to, weight }` records",
    measure(host) {
      const side = (builder: Builder<unknown>): ((index: number) => unknown) => {
        const make = makerOf(host, builder);
        return (index) => make(index & 0xffff);
      };
      return weigh(host, side(byFields), {
        "array of objects": side(pushed),
        "exact array": side(exact),
        "flat array": side(flat),
      });
    },
  },
  timed("build with `pushFields` and keep briefly", buildPass, [byFields, sumByField], {}),
  timed("build with `pushFields` and keep all", keepPass, [byFields, sumByField], {
    chart: "Records: build, keep",
    summary: "Records: build four and keep",
  }),
  timed("build with `push` and keep briefly", buildPass, [byObjects, sumByField]),
  timed("sum a field with `getWeight`", sumPass, [byFields, sumByField], {
    chart: "Records: sum a field",
    summary: "Records: sum a field",
  }),
  timed("sum a field with `for...of`", sumPass, [byFields, sumByIterating]),
];
