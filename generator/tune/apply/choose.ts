// Which expressions to replace, and with what.
import type { ts } from "ts-morph";
import {
  bestLean,
  capacitiesOf,
  isWorthLean,
  leanBytes,
  type LeanEntry,
  type Weighed,
} from "../sizing/lean.js";
import { pushedBytes, total } from "../sizing/native.js";
import type { Finder } from "./find/finder.js";
import type { Maker } from "./find/makers.js";
import type { Match } from "./find/sites.js";
import { addTo } from "./find/syntax.js";
import type { Named } from "./report-file.js";

/** Sites that share their expressions, and so get one lean kind. */
export interface Group {
  matches: Match[];
  entry: LeanEntry;
  saving: number;
  /** What it would save at each capacity that suits it. */
  savings: Map<number, number>;
  isWorthIt: boolean;
  /** Whether some of the saving may not come. */
  isUncertain: boolean;
  /** The expressions that the lean kind would improve. */
  makers: Maker[];
}

/** An expression to replace. */
export interface Change {
  maker: Maker;
  group: Group;
  file: ts.SourceFile;
}

/** The matches, joined wherever two have a maker in common. */
function connected(matches: Match<Named>[]): Match<Named>[][] {
  const users = new Map<Maker, Match<Named>[]>();
  for (const match of matches) for (const maker of match.makers) addTo(users, maker, match);
  const left = new Set(matches);
  return matches.flatMap((first) => {
    const group = left.delete(first) ? [first] : [];
    for (const match of group) {
      for (const maker of match.makers)
        group.push(...users.get(maker)!.filter((one) => left.delete(one)));
    }
    return group.length > 0 ? [group] : [];
  });
}

/** Arrays that were not weighed have been pushed to all the same, if each began empty. */
function weighed({ target, makers, hasOthers }: Match<Named>): Weighed {
  const isPushed = !hasOthers && makers.length > 0 && makers.every(({ length }) => length === 0);
  if (target.mostBytes === undefined || !isPushed) return target;
  return { ...target, bytes: Math.min(total(target, pushedBytes), target.mostBytes) };
}

/** The savings that are worth an edit, by capacity. That of `entry` is among them. */
export function savingsOf(
  entry: LeanEntry,
  savingAt: (capacity: number) => number,
  heapBytes: number,
): Map<number, number> {
  const worthy = capacitiesOf(entry.kind).filter((one) => isWorthLean(savingAt(one), heapBytes));
  return new Map([entry.capacity, ...worthy].map((capacity) => [capacity, savingAt(capacity)]));
}

export function chooseGroups(
  { flow }: Finder,
  matches: Match<Named>[],
  heapBytes: number,
): Group[] {
  const [shrunk, resized] = [flow.catalog.shrunk, flow.catalog.resized].map((containers) =>
    flow.traceAll(containers),
  );
  const groups = connected(matches).map((members): Group => {
    const lists = members.map(weighed);
    const makers = [...new Set(members.flatMap((match) => match.makers))];
    // What loses items has held more than it does now, as a window does before it drops the oldest.
    const headroom = makers.some(({ node }) => shrunk!.has(node)) ? 1 : 0;
    const { entry } = bestLean(lists, headroom);
    const savingAt = (capacity: number): number =>
      lists.reduce((sum, one) => sum + one.bytes - leanBytes(one, capacity), 0);
    const saving = savingAt(entry.capacity);
    // An array that starts full has no room to gain.
    const gains = (maker: Maker): boolean =>
      maker.type !== "Array" || maker.length < entry.capacity;
    const suits = (capacity: number): boolean =>
      capacity >= entry.capacity ||
      (headroom === 0 &&
        makers.filter(gains).every(({ type, length }) => type !== "Array" || length < capacity));
    return {
      matches: members.toSorted((a, b) => b.target.bytes - a.target.bytes),
      entry,
      saving,
      savings: savingsOf(
        entry,
        (capacity) => (suits(capacity) ? savingAt(capacity) : 0),
        heapBytes,
      ),
      isWorthIt: isWorthLean(saving, heapBytes),
      // Setting an array's length to 0 frees its room.
      isUncertain:
        members.some((match) => match.hasOthers) || makers.some(({ node }) => resized!.has(node)),
      makers: makers.filter(gains),
    };
  });
  return groups.sort((a, b) => b.saving - a.saving);
}
