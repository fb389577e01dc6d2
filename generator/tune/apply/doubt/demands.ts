// A demand says that a value, or what is in it, is looked at. It passes backwards, to where those come from.
import type { ts } from "ts-morph";
import type { Step } from "../find/flow.js";

/**
 * 0 is the value itself. 1 and 2 are what lies up to so many steps inside it, and 3 is all inside it.
 * 4 to 6 are the same for the items of collections alone, without the fields of any instance.
 * 7 and 8 are 2 and 3 without the value's own fields, and with those of its items.
 */
export type Level = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

const ALL = 3;
/** What is added to a depth for the levels from 4, and from 7. */
const [ITEMS_ONLY, ITEMS_FIRST] = [3, 5];

/** What a function returns, as far as that does not come from its arguments. */
export class Result {
  readonly sources: Demand[] = [];
  /** The demands on its own parameters, which each call answers for itself. */
  readonly parameters: Demand[] = [];
}

/** A type stands for each of its values. */
export type Subject = Step | ts.Type | Result;

/** A guess goes by the name of a field or a method alone. */
export type Demand = [subject: Subject, level: Level, isGuess?: boolean];

export const SELF: Level[] = [0];
export const INSIDE: Level[] = [3];
export const DEEP: Level[] = [0, 3];

export function demands(subjects: readonly Subject[], levels: Level[], isGuess = false): Demand[] {
  return subjects.flatMap((subject) => levels.map((level): Demand => [subject, level, isGuess]));
}

export function reachesFields(level: Level): boolean {
  return level > 0 && level <= ALL;
}

export function isItemsFirst(level: Level): boolean {
  return level > ALL + ITEMS_ONLY;
}

function depthOf(level: Level): number {
  return level - (isItemsFirst(level) ? ITEMS_FIRST : level > ALL ? ITEMS_ONLY : 0);
}

/** What a demand on a value asks of the container that it is an item of, or else may be any field of. */
export function outward(level: Level, isField = false): Level[] {
  const depth = Math.min(depthOf(level) + 1, ALL) as Level;
  if (isField) return [depth];
  return [
    reachesFields(level) || isItemsFirst(level) ? ofCopy(depth) : ((depth + ITEMS_ONLY) as Level),
  ];
}

/** What a demand on a collection asks of the one whose items it took. */
export function ofCopy(level: Level): Level {
  return reachesFields(level)
    ? ((level + (level === 1 ? ITEMS_ONLY : ITEMS_FIRST)) as Level)
    : level;
}

/** What a demand on a container asks of what is in it. */
export function inward(level: Level): Level[] {
  if (isItemsFirst(level)) return inward(depthOf(level) as Level);
  const depth = depthOf(level);
  if (depth <= 1) return depth === 0 ? [] : SELF;
  return [0, depth === ALL ? level : ((level - 1) as Level)];
}
