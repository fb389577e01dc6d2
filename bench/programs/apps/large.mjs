// Builds a tree with three small collections in each node, and never pauses.
import console from "node:console";
import process from "node:process";

class Node {
  children = [];
  tags = new Set();
  attributes = new Map();
}

const nodes = [new Node()];
for (let id = 1; id < Number(process.argv[2]); id++) {
  const node = new Node();
  node.tags.add(id & 7);
  node.attributes.set("id", id);
  nodes[id - 1].children.push(node);
  nodes.push(node);
}
console.log(nodes.length);
