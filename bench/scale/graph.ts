import { randomWords } from "../data.js";

/** The edges of node `n` are `targets[starts[n]]` up to `targets[starts[n + 1]]`. */
export interface Graph {
  nodes: number;
  starts: Uint32Array;
  targets: Uint32Array;
}

function graphOf(nodes: number, degreeOf: (node: number) => number): Graph {
  const starts = new Uint32Array(nodes + 1);
  for (let node = 0; node < nodes; node++) starts[node + 1] = starts[node]! + degreeOf(node);
  return { nodes, starts, targets: new Uint32Array(starts[nodes]!) };
}

/** Edges to random nodes: 10% of the nodes have none, 45% one, 35% two, and 10% three to six. */
export function madeUpGraph(nodes: number): Graph {
  const words = randomWords(nodes, 7);
  const graph = graphOf(nodes, (node) => {
    const n = (words[node]! >>> 8) % 100;
    return n < 10 ? 0 : n < 55 ? 1 : n < 90 ? 2 : 3 + (n % 4);
  });
  graph.targets.set(randomWords(graph.targets.length, 8).map((word) => word % nodes));
  return graph;
}

/** The first `nodes` nodes of as many copies of a tree as that takes. `degrees` are in preorder. */
export function forestOf(degrees: number[], nodes: number): Graph {
  const parents = new Int32Array(nodes);
  const counts = new Uint32Array(nodes);
  const open: number[] = [];
  for (let node = 0; node < nodes; node++) {
    const parent = (parents[node] = open.at(-1) ?? -1);
    if (parent >= 0 && ++counts[parent]! === degrees[parent % degrees.length]) open.pop();
    if (degrees[node % degrees.length]! > 0) open.push(node);
  }
  const graph = graphOf(nodes, (node) => counts[node]!);
  const next = graph.starts.slice();
  parents.forEach((parent, node) => parent >= 0 && (graph.targets[next[parent]!++] = node));
  return graph;
}

/** Every node once, in an order that no cache can follow. */
export function shuffled(nodes: number): Uint32Array {
  const order = randomWords(nodes, 9);
  for (let node = 0; node < nodes; node++) {
    const other = order[node]! % (node + 1);
    order[node] = order[other]!;
    order[other] = node;
  }
  return order;
}
