// What stays as it is, and why.
import type { ts } from "ts-morph";
import { placeName } from "../words.js";
import type { Change, Group } from "./choose.js";
import type { Doubt } from "./doubt/doubts.js";
import type { Project } from "./project/project.js";

/** A group, or one expression of it, that stays as it is. */
export interface Left {
  group: Group;
  /** The expression, or else what kind of place it is in. */
  at: ts.Node | string;
  /** What follows the names of the sites. */
  reason: string;
  /** Present if `--allow` would overrule the reason. */
  doubt?: Doubt;
}

/** The changes for which `reasonFor` gives no reason. The others go to `left`. */
export function without(
  changes: Change[],
  left: Left[],
  reasonFor: (change: Change) => string | false | undefined,
): Change[] {
  return changes.filter((change) => {
    const reason = reasonFor(change);
    if (reason) left.push({ group: change.group, at: change.maker.node, reason });
    return !reason;
  });
}

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** Where a node is, as `src/a.ts:12`. */
export function placeOf({ layout }: Project, node: ts.Node): string {
  return placeName({ file: layout.shown(node.getSourceFile().fileName), line: lineOf(node) });
}
