import fs from "node:fs";
import { type Group, MARKER, type SnapshotIndex } from "../census/snapshot.js";

/** What each group of lists took in a snapshot, by the group's id. */
export type Weights = Map<string, Group & { bytes: number }>;

interface Snapshot {
  snapshot: { meta: { node_fields: string[]; edge_fields: string[]; edge_types: [string[]] } };
  nodes: number[];
  edges: number[];
  strings: string[];
}

interface Edge {
  /** The index of an item, or that of a name in `strings`. */
  label: number;
  to: number;
}

/** A snapshot's graph. A node is its offset in `nodes`. */
class Graph {
  private readonly data: Snapshot;
  private readonly nodeWidth: number;
  private readonly sizeField: number;
  /** For each node and one more, where its edges begin. */
  private readonly starts: Uint32Array;

  constructor(data: Snapshot) {
    const { node_fields: nodeFields, edge_fields: edgeFields } = data.snapshot.meta;
    this.data = data;
    this.nodeWidth = nodeFields.length;
    this.sizeField = nodeFields.indexOf("self_size");
    this.starts = new Uint32Array(data.nodes.length / this.nodeWidth + 1);
    const countField = nodeFields.indexOf("edge_count");
    for (let i = 1; i < this.starts.length; i++) {
      const count = data.nodes[(i - 1) * this.nodeWidth + countField]!;
      this.starts[i] = this.starts[i - 1]! + count * edgeFields.length;
    }
  }

  size(node: number): number {
    return this.data.nodes[node + this.sizeField]!;
  }

  edgesFrom(node: number, type: string): Edge[] {
    const index = node / this.nodeWidth;
    return [...this.edges(this.starts[index]!, this.starts[index + 1]!, type)];
  }

  /** What the first property of this name points to. */
  findProperty(name: string): number | undefined {
    for (const edge of this.edges(0, this.data.edges.length, "property")) {
      if (this.name(edge) === name) return edge.to;
    }
    return undefined;
  }

  name(edge: Edge): string {
    return this.data.strings[edge.label]!;
  }

  private *edges(start: number, end: number, type: string): Generator<Edge> {
    const { edges, snapshot } = this.data;
    const wanted = snapshot.meta.edge_types[0].indexOf(type);
    for (let at = start; at < end; at += snapshot.meta.edge_fields.length) {
      if (edges[at] === wanted) yield { label: edges[at + 1]!, to: edges[at + 2]! };
    }
  }
}

export function readWeights({ file, groups }: SnapshotIndex): Weights {
  const graph = new Graph(JSON.parse(fs.readFileSync(file, "latin1")));
  // Arrays from one literal share their store until they are written to.
  const counted = new Set<number>();
  function weigh(list: number): number {
    let bytes = graph.size(list);
    for (const edge of graph.edgesFrom(list, "internal")) {
      if (!["elements", "table"].includes(graph.name(edge)) || counted.has(edge.to)) continue;
      counted.add(edge.to);
      bytes += graph.size(edge.to);
    }
    return bytes;
  }

  const weights: Weights = new Map();
  const marked = graph.findProperty(MARKER);
  for (const { label, to } of marked === undefined ? [] : graph.edgesFrom(marked, "element")) {
    const group = groups[label]!;
    const bytes = graph.edgesFrom(to, "element").reduce((sum, list) => sum + weigh(list.to), 0);
    weights.set(group.id, { ...group, bytes });
  }
  return weights;
}
