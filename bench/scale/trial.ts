// What one process does for the benchmark at scale.
import { settledBytes } from "../measure.js";
import type { Host } from "../row.js";
import { forestOf, madeUpGraph, shuffled } from "./graph.js";
import { SIDES } from "./sides.js";

export const MEASURES = ["heap", "build", "walk", "collect"] as const;

/** In MB and milliseconds. */
export type Figures = Record<(typeof MEASURES)[number] | "checksum", number>;

function timed<T>(run: () => T): [ms: number, result: T] {
  const start = performance.now();
  const result = run();
  return [performance.now() - start, result];
}

/** The host's one text, if it has any, is a tree's degrees in preorder. */
export function runSide(
  host: Pick<Host, "classes" | "collect" | "usedBytes" | "texts">,
  side: string,
  nodes: number,
): Figures {
  const [tree] = host.texts;
  const graph = tree ? forestOf(JSON.parse(tree), nodes) : madeUpGraph(nodes);
  const order = shuffled(nodes);
  const before = settledBytes(host, 2);
  const [build, walker] = timed(() => SIDES[side]!(graph, host.classes));
  // The first collection finishes the building's work, and the second is of a settled heap.
  host.collect();
  const [collect] = timed(() => host.collect());
  const heap = (host.usedBytes() - before) / 1e6;
  const walks = [0, 1].map(() => timed(() => walker(order)));
  const walk = Math.min(...walks.map(([ms]) => ms));
  // With the graph in it, so that the graph is alive for both weighings.
  return { heap, build, walk, collect, checksum: walks[0]![1] ^ graph.targets.length };
}
