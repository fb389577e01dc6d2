// What apply does for profile's report: each expression gets the lean kind that the report names.
import type { ts } from "ts-morph";
import {
  bestLean,
  isWorthLean,
  type LeanChoice,
  leanBytes,
  type Weighed,
} from "../../sizing/lean.js";
import { objectBytes } from "../../sizing/native.js";
import { placeName } from "../../words.js";
import { type Group, savingsOf } from "../choose.js";
import type { Finder } from "../find/finder.js";
import type { Placed } from "../report-file.js";
import type { Left } from "../left.js";
import type { Expression } from "./expressions.js";

/** What a site would take at a capacity. If the report does not say, that goes by its lengths. */
function bytesAt(target: Placed, { entry, bytes }: LeanChoice, capacity: number): number {
  if (capacity === entry.capacity) return bytes;
  if (target.leanBytes) return target.leanBytes[capacity] ?? target.bytes;
  const model = (room: number): number =>
    target.type === "Object"
      ? target.lengths.reduce((sum, [keys, count]) => sum + count * objectBytes(keys, room), 0)
      : leanBytes(target as Weighed, room);
  // Of equals, the report's stays.
  return bytes + Math.max(1, model(capacity) - model(entry.capacity));
}

export function groupOf(target: Placed, heapBytes: number): Group {
  const lean = target.lean ?? bestLean([target as Weighed]);
  const { entry } = lean;
  const saving = target.bytes - lean.bytes;
  return {
    matches: [{ target, makers: [], isKnown: true, hasOthers: false }],
    entry,
    saving,
    savings: savingsOf(entry, (one) => target.bytes - bytesAt(target, lean, one), heapBytes),
    isWorthIt: target.lean !== undefined || isWorthLean(saving, heapBytes),
    isUncertain: false,
    makers: [],
  };
}

export function placedGroups(
  finder: Finder,
  locate: (target: Placed) => Expression | string,
  targets: Placed[],
  heapBytes: number,
): { groups: Group[]; left: Left[] } {
  const groups = new Map<ts.Node, Group>();
  const left: Left[] = [];
  const ranked = targets.map((target) => ({ target, group: groupOf(target, heapBytes) }));
  for (const { target, group } of ranked.sort((a, b) => b.group.saving - a.group.saving)) {
    const found = locate(target);
    if (typeof found === "string") {
      left.push({ group, at: placeName(target.at), reason: found });
      continue;
    }
    const [maker, same] = [finder.makerOf(found.node), groups.get(found.node)];
    if (maker?.kind !== group.entry.kind) {
      const reason = `is made by a name that may not always be the built-in ${target.type}`;
      left.push({ group, at: found.node, reason });
    } else if (same) {
      // Two builds of one source ran, and the one with more to save decides.
      same.saving += group.saving;
      for (const [capacity, saving] of same.savings)
        same.savings.set(capacity, saving + (group.savings.get(capacity) ?? group.saving));
      same.isUncertain = true;
    } else {
      group.makers = group.matches[0]!.makers = [maker];
      groups.set(found.node, group);
    }
  }
  return { groups: [...groups.values()], left };
}
