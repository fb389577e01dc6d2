// Gives changes the capacities that they share, and leaves those that are not worth their code.
import type { LeanEntry } from "../sizing/lean.js";
import { shareCapacities } from "../sizing/share.js";
import type { Change } from "./choose.js";
import { type Left, without } from "./left.js";

export function weigh(
  changes: Change[],
  present: LeanEntry[],
  heapBytes: number,
  left: Left[],
): Change[] {
  const groups = [...new Set(changes.map(({ group }) => group))];
  const verdicts = shareCapacities(groups, present, heapBytes);
  for (const [group, entry] of verdicts) {
    if (typeof entry !== "string")
      Object.assign(group, { entry, saving: group.savings.get(entry.capacity) });
  }
  return without(changes, left, ({ group }) => {
    const verdict = verdicts.get(group);
    return typeof verdict === "string" && verdict;
  });
}
