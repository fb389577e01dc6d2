import { REFERENCE } from "../row.js";
import type { SmallVecColumnU32x4 } from "../../generated/index.js";
import { randomWords } from "../data.js";
import { median, race, settledBytes } from "../measure.js";
import type { Costs, Host, Row } from "../row.js";

const NODES = 2 ** 20;

/** Three edges for each node: from it in turn, or from a random one, so that 18% of rows spill. */
interface Edges {
  nodes: number;
  from: Uint32Array;
  to: Uint32Array;
}

function edgesOf(nodes: number, scattered: boolean): Edges {
  const from = randomWords(nodes * 3, 1).map((word, i) => (scattered ? word % nodes : i / 3));
  return { nodes, from, to: randomWords(nodes * 3, 2).map((word) => word % nodes) };
}

function buildColumn({ classes }: Host, { nodes, from, to }: Edges): SmallVecColumnU32x4 {
  const column = new (classes.SmallVecColumnU32x4 as typeof SmallVecColumnU32x4)(nodes);
  for (let i = 0; i < from.length; i++) column.push(from[i]!, to[i]!);
  return column;
}

function buildArrays({ nodes, from, to }: Edges): number[][] {
  const lists = new Array<number[]>(nodes);
  for (let node = 0; node < nodes; node++) lists[node] = [];
  for (let i = 0; i < from.length; i++) lists[from[i]!]!.push(to[i]!);
  return lists;
}

function walkColumn(column: SmallVecColumnU32x4): number {
  let sum = 0;
  for (let node = 0; node < column.rows; node++) {
    for (let i = 0, end = column.lengthOf(node); i < end; i++) sum ^= column.get(node, i)!;
  }
  return sum;
}

function walkArrays(lists: number[][]): number {
  let sum = 0;
  for (let node = 0; node < lists.length; node++) {
    const list = lists[node]!;
    for (let i = 0; i < list.length; i++) sum ^= list[i]!;
  }
  return sum;
}

/** A cost that is measured while what `build` gives is alive. */
type Probe = (host: Host, build: () => unknown, nodes: number) => number;

const alive: unknown[] = [];

const bytesPerRow: Probe = (host, build, nodes) => {
  const before = settledBytes(host);
  alive.push(build());
  const bytes = settledBytes(host) - before;
  alive.pop();
  return bytes / nodes;
};

const collectionTime: Probe = (host, build) => {
  alive.push(build());
  const times = Array.from({ length: 7 }, () => {
    const start = performance.now();
    host.collect();
    return performance.now() - start;
  });
  alive.pop();
  return median(times);
};

/** The rows at ten times the size take seconds for each pass. */
const runsOn = (engine: string): boolean => engine === REFERENCE;

function rowsFor(scattered: boolean): Row[] {
  const what = scattered ? "edges from random nodes" : "3 edges each";
  const row = (
    name: string,
    rest: Omit<Row, "name" | "measure">,
    measure: (host: Host, edges: Edges) => Costs,
  ): Row => ({
    ...rest,
    name: `${what}: ${name}`,
    measure: (host) => measure(host, edgesOf(NODES, scattered)),
  });
  const probing =
    (probe: Probe) =>
    (host: Host, edges: Edges): Costs => ({
      ours: probe(host, () => buildColumn(host, edges), NODES),
      rivals: { arrays: probe(host, () => buildArrays(edges), NODES) },
    });
  return [
    row(
      "build",
      {
        unit: "ns",
        ...(scattered && { chart: "Column: build a graph", summary: "Column: build a graph" }),
      },
      (host, edges) =>
        race(
          NODES,
          () => buildColumn(host, edges).lengthOf(7),
          { arrays: () => buildArrays(edges)[7]!.length },
          { rounds: 3 },
        ),
    ),
    row(
      "traverse",
      { unit: "ns", ...(scattered && { chart: "Column: traverse" }) },
      (host, edges) => {
        const [column, lists] = [buildColumn(host, edges), buildArrays(edges)];
        return race(
          NODES,
          () => walkColumn(column),
          { arrays: () => walkArrays(lists) },
          { rounds: 7 },
        );
      },
    ),
    row(
      "bytes for a row",
      {
        unit: "bytes",
      },
      probing(bytesPerRow),
    ),
    row("full collection", { unit: "ms", baseline: ["arrays"] }, (host, edges) => {
      const { ours, rivals } = probing(collectionTime)(host, edges);
      return {
        ours,
        rivals: { ...rivals, "no graph at all": collectionTime(host, () => null, NODES) },
      };
    }),
    row("build at 10 times the size", { unit: "ns", runsOn }, (host, edges) => {
      const large = edgesOf(NODES * 10, scattered);
      const tenTimes = (): number =>
        Array.from({ length: 10 }, () => buildColumn(host, edges).rows).reduce((a, b) => a + b);
      return race(
        NODES * 10,
        () => buildColumn(host, large).rows,
        { "2^20 rows": tenTimes },
        { rounds: 3 },
      );
    }),
    row("bytes for a row at 10 times the size", { unit: "bytes", runsOn }, (host, edges) => {
      const large = edgesOf(NODES * 10, scattered);
      const ours = bytesPerRow(host, () => buildColumn(host, large), NODES * 10);
      return {
        ours,
        rivals: { "2^20 rows": bytesPerRow(host, () => buildColumn(host, edges), NODES) },
      };
    }),
  ];
}

export const columns: Row[] = [...rowsFor(false), ...rowsFor(true)];
