import type { Census, Lists } from "../census/census.js";
import { exactBytes, roomiestBytes } from "../../sizing/native.js";
import { groupId } from "../census/snapshot.js";
import type { Weights } from "./weights.js";

/** What some lists take as they are. */
export interface Estimate {
  bytes: number;
  /** Present if the truth may be more than a tenth away from `bytes`. */
  range?: [number, number];
  /** Whether it has a range, and no snapshot saw any of the lists. */
  isUnseen?: boolean;
}

interface Bounds {
  /** What a snapshot or the type alone settles, and the exact size of the rest. */
  low: number;
  /** The spare capacity of the rest: at most, and going by an earlier snapshot. */
  most: number;
  likely: number;
}

const TOLERANCE = 0.1;

function boundsOf({ id, type, lengths, roominess = 1 }: Lists, weights: Weights): Bounds {
  const counts = new Map<string, number>();
  for (const [length, count] of lengths) {
    counts.set(groupId(id, length), (counts.get(groupId(id, length)) ?? 0) + count);
  }
  const bounds = { low: 0, most: 0, likely: 0 };
  for (const [length, count] of lengths) {
    const exact = count * exactBytes(type, length);
    const group = weights.get(groupId(id, length));
    const weighed = exact * (group ? group.bytes / group.exactBytes : roominess);
    // The snapshot may be from earlier in the run, so it speaks only for a group that it saw most of.
    if (type !== "Array" || (group && group.count * 2 >= counts.get(group.id)!)) {
      bounds.low += weighed;
      continue;
    }
    const low = Math.min(exact, weighed);
    bounds.low += low;
    bounds.most += Math.max(count * roomiestBytes(length), weighed) - low;
    bounds.likely += weighed - low;
  }
  return bounds;
}

/** Gives a function that sizes any of a census's lists. */
export function estimator(census: Census, weights: Weights): (lists: Lists) => Estimate {
  const all = [...census.sites, ...census.minor, ...census.ownerless];
  const bounds = new Map(all.map((lists) => [lists, boundsOf(lists, weights)]));
  const sum = (key: keyof Bounds): number =>
    [...bounds.values()].reduce((total, each) => total + each[key], 0);
  // Spare capacity has to fit in the part of the heap that nothing else explains.
  const room = Math.max(0, census.heapBytes - census.objectBytes - sum("low"));

  return (lists) => {
    const { low, most, likely } = bounds.get(lists)!;
    const high = Math.round(low + Math.min(most, room));
    const bytes = Math.min(high, Math.round(low + likely));
    const isClose = Math.max(bytes - low, high - bytes) <= TOLERANCE * bytes;
    if (isClose) return { bytes };
    const isUnseen = !lists.lengths.some(([length]) => weights.has(groupId(lists.id, length)));
    return { bytes, range: [Math.round(low), high], isUnseen };
  };
}
