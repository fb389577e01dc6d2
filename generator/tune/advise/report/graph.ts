import type { SnapshotFile } from "./snapshot-file.js";

export interface Edge {
  /** The index of an item, or that of a name among the strings. */
  label: number;
  to: number;
}

/** A snapshot's graph. A node is its offset in `nodes`. */
export class Graph {
  private readonly file: SnapshotFile;
  private readonly nodeWidth: number;
  private readonly fields: Record<"type" | "name" | "size", number>;
  /** For each node and one more, where its edges begin. */
  private readonly starts: Uint32Array;

  constructor(file: SnapshotFile) {
    const { node_fields: nodeFields, edge_fields: edgeFields } = file.meta;
    this.file = file;
    this.nodeWidth = nodeFields.length;
    this.fields = {
      type: nodeFields.indexOf("type"),
      name: nodeFields.indexOf("name"),
      size: nodeFields.indexOf("self_size"),
    };
    this.starts = new Uint32Array(file.nodes.length / this.nodeWidth + 1);
    const countField = nodeFields.indexOf("edge_count");
    for (let i = 1; i < this.starts.length; i++) {
      const count = file.nodes[(i - 1) * this.nodeWidth + countField]!;
      this.starts[i] = this.starts[i - 1]! + count * edgeFields.length;
    }
  }

  size(node: number): number {
    return this.file.nodes[node + this.fields.size]!;
  }

  /** The bytes of the nodes that have a type of these, or a name of these. */
  bytesOf(types: string[], names: Set<number> = new Set()): number {
    const { nodes, meta } = this.file;
    const isWanted = meta.node_types[0].map((type) => types.includes(type));
    let bytes = 0;
    for (let node = 0; node < nodes.length; node += this.nodeWidth) {
      const type = nodes[node + this.fields.type]!;
      if (isWanted[type] || names.has(nodes[node + this.fields.name]!)) bytes += this.size(node);
    }
    return bytes;
  }

  edgesFrom(node: number, type: string): Generator<Edge> {
    const index = node / this.nodeWidth;
    return this.edges(this.starts[index]!, this.starts[index + 1]!, type);
  }

  /** What the first property with one of these names points to. */
  findProperty(names: Set<number>): number | undefined {
    for (const edge of this.edges(0, this.file.edges.length, "property")) {
      if (names.has(edge.label)) return edge.to;
    }
    return undefined;
  }

  private *edges(start: number, end: number, type: string): Generator<Edge> {
    const { edges, meta } = this.file;
    const wanted = meta.edge_types[0].indexOf(type);
    for (let at = start; at < end; at += meta.edge_fields.length) {
      if (edges[at] === wanted) yield { label: edges[at + 1]!, to: edges[at + 2]! };
    }
  }
}
