import { type Group, MARKER, type SnapshotIndex } from "../census/snapshot.js";
import { Graph } from "./graph.js";
import type { HeapParts } from "./report.js";
import { readSnapshot, type SnapshotFile } from "./snapshot-file.js";

/** What each group of lists took in a snapshot, by the group's id. */
export type Weights = Map<string, Group & { bytes: number }>;

/** What a snapshot showed of a heap of `heapBytes`. */
export interface Weighing {
  heapBytes: number;
  weights: Weights;
  parts: HeapParts;
}

function weightsOf(groups: Group[], graph: Graph, file: SnapshotFile): Weights {
  const marked = graph.findProperty(file.findStrings(MARKER));
  if (marked === undefined) throw new Error("the snapshot does not show the lists");
  const stores = file.findStrings("elements", "table");
  // Arrays from one literal share their store until they are written to.
  const isCounted = new Uint8Array(file.nodes.length);
  function weigh(list: number): number {
    let bytes = graph.size(list);
    for (const { label, to } of graph.edgesFrom(list, "internal")) {
      if (!stores.has(label) || isCounted[to]) continue;
      isCounted[to] = 1;
      bytes += graph.size(to);
    }
    return bytes;
  }

  const weights: Weights = new Map();
  for (const { label, to } of graph.edgesFrom(marked, "element")) {
    const group = { ...groups[label]!, bytes: 0 };
    for (const list of graph.edgesFrom(to, "element")) group.bytes += weigh(list.to);
    weights.set(group.id, group);
  }
  return weights;
}

function partsOf(graph: Graph, file: SnapshotFile): HeapParts {
  const scopes = file.findStrings("system / Context*");
  return {
    closures: graph.bytesOf(["closure"], scopes),
    strings: graph.bytesOf(["string", "concatenated string", "sliced string"]),
    code: graph.bytesOf(["code"]),
  };
}

export function readWeighing({ file: name, groups, heapBytes }: SnapshotIndex): Weighing {
  const file = readSnapshot(name);
  const graph = new Graph(file);
  return { heapBytes, weights: weightsOf(groups, graph, file), parts: partsOf(graph, file) };
}
