// Each way to keep a node's edges, as its user would write it. A process runs one of them.
import type * as generated from "../../generated/index.js";
import type { Classes } from "../row.js";
import type { Graph } from "./graph.js";

/** Builds the graph, and gives the walk, which mixes the ids of each node's neighbours. */
export type Side = (graph: Graph, classes: Classes) => Walk;
export type Walk = (order: Uint32Array) => number;

interface Owner<Edges> {
  id: number;
  edges: Edges;
}
interface ArrayNode extends Owner<ArrayNode[]> {
  id: number;
}
interface VectorNode extends Owner<generated.SmallVec2<VectorNode>> {
  id: number;
}

function build<T>(
  { nodes, starts, targets }: Graph,
  create: (id: number) => T,
  add: (from: T, to: T, index: number) => unknown,
): T[] {
  const all = new Array<T>(nodes);
  for (let id = 0; id < nodes; id++) all[id] = create(id);
  for (let id = 0; id < nodes; id++) {
    const node = all[id]!;
    for (let start = starts[id]!, at = start; at < starts[id + 1]!; at++)
      add(node, all[targets[at]!]!, at - start);
  }
  return all;
}

function walking<T>(all: T[], visit: (node: T) => number): Walk {
  return (order) => {
    let sum = 0;
    for (let i = 0; i < order.length; i++) sum = (sum + visit(all[order[i]!]!)) | 0;
    return sum;
  };
}

function visitArray({ edges }: ArrayNode): number {
  let sum = 0;
  for (let i = 0; i < edges.length; i++) sum ^= edges[i]!.id;
  return sum;
}

function visitVector({ edges }: VectorNode): number {
  let sum = 0;
  for (let i = 0; i < edges.length; i++) sum ^= edges.get(i)!.id;
  return sum;
}

class WithField<Edges> {
  declare id: number;
  declare edges: Edges;

  constructor(id: number, edges: Edges) {
    this.id = id;
    this.edges = edges;
  }
}

class ByHand {
  declare id: number;
  declare count: number;
  declare first: ByHand | undefined;
  declare second: ByHand | undefined;
  declare others: ByHand[] | undefined;

  constructor(id: number) {
    this.id = id;
    this.count = 0;
    this.first = undefined;
    this.second = undefined;
    this.others = undefined;
  }

  add(node: ByHand): void {
    if (this.count === 0) this.first = node;
    else if (this.count === 1) this.second = node;
    else if (this.others === undefined) this.others = [node];
    else this.others.push(node);
    this.count++;
  }

  visit(): number {
    let sum = 0;
    if (this.count > 0) sum ^= this.first!.id;
    if (this.count > 1) sum ^= this.second!.id;
    for (let i = 2; i < this.count; i++) sum ^= this.others![i - 2]!.id;
    return sum;
  }
}

function ofArrays(graph: Graph, make: () => ArrayNode[]): Walk {
  const all = build<ArrayNode>(
    graph,
    (id) => new WithField(id, make()),
    (from, to) => from.edges.push(to),
  );
  return walking(all, visitArray);
}

function ofVectors(graph: Graph, create: (id: number) => VectorNode): Walk {
  return walking(
    build(graph, create, (from, to) => from.edges.push(to)),
    visitVector,
  );
}

export const SIDES: Record<string, Side> = {
  "pushed arrays": (graph) => ofArrays(graph, () => []),

  "exact-size arrays"(graph) {
    const none: ArrayNode[] = [];
    const create = (id: number): ArrayNode => {
      const degree = graph.starts[id + 1]! - graph.starts[id]!;
      return new WithField(id, degree === 0 ? none : new Array<ArrayNode>(degree));
    };
    return walking(
      build(graph, create, (from, to, index) => (from.edges[index] = to)),
      visitArray,
    );
  },

  "fields by hand": (graph) =>
    walking(
      build(
        graph,
        (id) => new ByHand(id),
        (from, to) => from.add(to),
      ),
      (node) => node.visit(),
    ),

  "`leanArray2`": (graph, classes) => ofArrays(graph, classes.leanArray2 as () => ArrayNode[]),

  "`SmallVec2`"(graph, classes) {
    const Vector = classes.SmallVec2 as typeof generated.SmallVec2<VectorNode>;
    return ofVectors(graph, (id) => new WithField(id, new Vector()));
  },

  "embedded `SmallVec2`"(graph, classes) {
    class Embedding extends (classes.EdgeSlots as new () => Pick<VectorNode, "edges">) {
      declare id: number;

      constructor(id: number) {
        super();
        this.id = id;
      }
    }
    return ofVectors(graph, (id) => new Embedding(id));
  },

  "`SmallVecColumnU32x2`"({ nodes, starts, targets }, classes) {
    const edges = new (classes.SmallVecColumnU32x2 as typeof generated.SmallVecColumnU32x4)(nodes);
    // What a node object would hold is a column too.
    const ids = new Uint32Array(nodes);
    for (let id = 0; id < nodes; id++) {
      ids[id] = id;
      for (let at = starts[id]!; at < starts[id + 1]!; at++) edges.push(id, targets[at]!);
    }
    return (order) => {
      let total = 0;
      for (let at = 0; at < order.length; at++) {
        const row = order[at]!;
        let sum = 0;
        for (let i = 0, end = edges.lengthOf(row); i < end; i++) sum ^= ids[edges.get(row, i)!]!;
        total = (total + sum) | 0;
      }
      return total;
    };
  },
};
