// Block helpers that find the slot of `index` by binary search. The block sees that slot.
import type { HelperOptions } from "handlebars";
import type { Tree } from "../model/storage.js";
import { block, branch } from "./intrinsics.js";

/** Returns the block's expression. */
export function returning(tree: Tree, options: HelperOptions): string {
  if (!("middle" in tree)) return `return ${options.fn(tree)};`;
  const { middle, low, high } = tree;
  if (!("middle" in high))
    return `return index < ${middle} ? ${options.fn(low)} : ${options.fn(high)};`;
  return `if (index < ${middle}) ${block(returning(low, options))}\n${returning(high, options)}`;
}

/** Runs the block's statements. With no slots there is nothing to run. */
export function branching(tree: Tree | undefined, options: HelperOptions): string {
  if (!tree) return "";
  if (!("middle" in tree)) return options.fn(tree);
  const [low, high] = [tree.low, tree.high].map((side) => branching(side, options)) as [
    string,
    string,
  ];
  return `if (index < ${tree.middle}) ${block(low)}\nelse ${branch(high)}`;
}
