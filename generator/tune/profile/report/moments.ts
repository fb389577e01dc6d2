// From a thread's censuses to the moments that could be reported.
import type { Census, Growth } from "../probe/log.js";
import type { Stage, Thread } from "./logs.js";
import { bytesOf, countOf, isSite, type Population, scaled } from "./population.js";

export interface Moment {
  thread: Thread;
  heapBytes: number;
  sites: Population[];
  /** Whether it lies well after the census that it goes by. */
  isEstimate: boolean;
}

/** Counts of the same collections differ by less than this share. */
const NOISE = 0.05;

type Totals = Pick<Population, "made" | "lasted">;

function total(census: Census): number {
  return census.sites.reduce((sum, site) => sum + countOf(site), 0);
}

/** A site with the longest lengths that its collections were to reach in the whole run. */
function atLongest(site: Population, later: Growth[]): Population {
  const lengths = new Map(site.lengths);
  for (const [, , from, to, count] of later) {
    const moved = Math.min(count, lengths.get(from) ?? 0);
    lengths.set(from, (lengths.get(from) ?? 0) - moved).set(to, (lengths.get(to) ?? 0) + moved);
  }
  return { ...site, lengths: [...lengths].filter(([, count]) => count > 0) };
}

function countsIn(stages: Stage[], site: Population): number[] {
  return stages.map(({ census }) => {
    const same = census.sites.find(({ id }) => id === site.id);
    return same ? countOf(same) : 0;
  });
}

/** Whether a site is at its highest yet, and has kept what it had. Otherwise its growth may span a drop. */
function isClimbing(site: Population, earlier: Stage[]): boolean {
  const [count, counts] = [countOf(site), countsIn(earlier, site)];
  return count - site.fresh >= counts.at(-1)! / 2 && counts.every((one) => one < count);
}

/** Whether a site goes on with as many while it has any, as a full cache or a sliding window does. */
function isLevel(site: Population, later: Stage[]): boolean {
  const counts = countsIn(later, site).filter((count, index) => count > 0 || index === 0);
  return counts.every((count) => Math.abs(count / countOf(site) - 1) < NOISE);
}

/**
 * How many more a site had at its peak after a census, if no later one saw that. When all that it
 * had is gone, so is what it made up to the drop, and the survivors were made after it.
 */
function unseenGrowth(site: Population, { stages }: Thread, index: number): number {
  const next = stages[index + 1]?.census;
  if (!next) return site.kept * (stages[index]!.progress?.made[site.id] ?? 0);
  const after = next.sites.find(({ id }) => id === site.id);
  const [live, fresh] = after ? [countOf(after), after.fresh] : [0, 0];
  if (live >= countOf(site) || live - fresh > countOf(site) / 2) return 0;
  if (isLevel(site, stages.slice(index + 1, index + 3))) return 0;
  return site.kept * Math.max(0, (next.made[site.id] ?? 0) - fresh);
}

function atPeak(thread: Thread, index: number, sites: Population[]): Moment {
  const { census, progress } = thread.stages[index]!;
  const { heapBytes } = census;
  const more = sites.map((site) => {
    const growth = unseenGrowth(site, thread, index);
    return growth > 0 && isClimbing(site, thread.stages.slice(0, index)) ? growth : 0;
  });
  const moreCount = more.reduce((sum, one) => sum + one, 0);
  if (moreCount === 0) return { thread, heapBytes, sites, isEstimate: false };

  // The heap grows with them as it did before, and never past the most that it held.
  const before = thread.stages[index - 1]!.census;
  const each =
    (heapBytes - before.heapBytes) / Math.max(total(census) - total(before), moreCount / 4);
  const own = sites.reduce((sum, site, at) => sum + (more[at]! * bytesOf(site)) / countOf(site), 0);
  const growth = Math.max(each * moreCount, own);
  const { usedBytes } = thread.stages[index + 1]?.census ?? progress!;
  const share = Math.min(Math.max((usedBytes - heapBytes) / growth, 0), 1);
  return {
    thread,
    heapBytes: Math.round(heapBytes + share * growth),
    sites: sites.map((site, at) => scaled(site, 1 + (share * more[at]!) / countOf(site))),
    isEstimate: share * growth > heapBytes / 10,
  };
}

/** How many each site made in the whole run, and how many of those lasted. */
function totalsOf({ stages }: Thread): Map<number, Totals> {
  const totals = new Map<number, Totals>();
  for (const [index, { census, progress }] of stages.entries()) {
    const next = stages[index + 1]?.census;
    const since = (next ?? progress)?.made ?? {};
    for (const { id, made, lasted, kept } of census.sites) {
      // What no census saw is taken to be like what came before it.
      totals.set(id, { made, lasted: lasted + (next ? 0 : kept * (since[id] ?? 0)) });
    }
    for (const [id, site] of totals) site.made += since[id] ?? 0;
  }
  return totals;
}

export function momentsOf(thread: Thread): Moment[] {
  const grown = new Map<number, [stage: number, Growth][]>();
  for (const [index, stage] of thread.stages.entries()) {
    for (const growth of stage.grown) {
      if (!grown.has(growth[0])) grown.set(growth[0], []);
      grown.get(growth[0])!.push([index, growth]);
    }
  }
  const totals = totalsOf(thread);
  return thread.stages.map(({ census }, index) => {
    const sites = census.sites.flatMap((counted) => {
      const form = thread.places.get(counted.id)?.place[2];
      if (!form || !isSite({ ...counted, form })) return [];
      const later = (grown.get(counted.id) ?? []).flatMap(([stage, growth]) =>
        stage >= index && growth[1] <= index ? [growth] : [],
      );
      const { made, lasted } = totals.get(counted.id)!;
      return atLongest({ ...counted, form, made, lasted }, later);
    });
    return atPeak(thread, index, sites);
  });
}
