// Whether a lean kind would cost a program more time than its bytes are worth.
import type { LeanEntry } from "../../sizing/lean.js";
import { percent } from "../../words.js";
import type { Moment } from "./moments.js";
import { countOf, type Population } from "./population.js";

/** The share of a site's objects that must outlive a count. A count may come when half of them are made. */
const LEAST_LASTING = 1 / 3;

/** A smaller share of the run's time is lost in the noise. */
const LEAST_TIME_SHARE = 0.005;

/** The nanoseconds that one of a length takes more to make and fill, on Node 24. See "Lean kinds" in docs/benchmarks.md. */
function extraNs({ kind, capacity }: LeanEntry, length: number): number {
  if (kind === "LeanObject") return 0;
  if (kind === "LeanDictionary") return 70;
  if (length > capacity) return kind === "LeanArray" ? 15 : 10 + 10 * capacity;
  return kind === "LeanArray" && length === 0 ? 4 + capacity : -10;
}

/** Those that died are taken to have been like those that live. */
function extraMs(site: Population, entry: LeanEntry): number {
  const ns = site.lengths.reduce((sum, [length, count]) => sum + count * extraNs(entry, length), 0);
  return (ns / countOf(site)) * site.made * 1e-6;
}

/** Why a saving is not worth its time, if it is not. A share of the heap is worth the same share of the time. */
export function timeObjection(
  all: Population[],
  entry: LeanEntry,
  saving: number,
  { heapBytes, thread }: Moment,
): string | undefined {
  const { census, progress = census } = thread.stages.at(-1)!;
  const runMs = progress.ms;
  const sum = (of: (site: Population) => number): number =>
    all.reduce((total, site) => total + of(site), 0);
  const [made, lasted] = [sum((site) => site.made), sum((site) => site.lasted)];
  if (all[0]!.type === "Object" && lasted < LEAST_LASTING * made) {
    return `${percent(made - lasted, made)} of its objects die young`;
  }
  const ms = sum((site) => extraMs(site, entry));
  return ms > Math.max(saving / heapBytes, LEAST_TIME_SHARE) * runMs
    ? `it would add about ${percent(ms, runMs)} to the run's time, to save ${percent(saving, heapBytes)} of the heap`
    : undefined;
}
