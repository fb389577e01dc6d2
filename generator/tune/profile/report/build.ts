// From the logs that the probe left, to a report.
import path from "node:path";
import { type Ending, failureOf } from "../../launch/child.js";
import { isWorthLean } from "../../sizing/lean.js";
import { printable, size } from "../../words.js";
import type { Missed } from "../probe/log.js";
import { readThreads, type Thread } from "./logs.js";
import { type Moment, momentsOf } from "./moments.js";
import { packageOf } from "./origins.js";
import { bytesOf, leanFor } from "./population.js";
import { type Report, saving } from "./report.js";
import { shareAmong } from "./sharing.js";
import { sitesOf } from "./sites.js";
import { timeObjection } from "./time.js";

const MAX_NAMED = 5;

const MISSED: Record<Missed["why"], (files: string) => string> = {
  syntax: (files) => `These could not be parsed, and ran unwatched: ${files}.`,
  imports: (files) =>
    `This version of Node hides the imports of a module that is loaded by require(). Those of these ran unwatched: ${files}.`,
  vm: (files) => `These ran code through node:vm, which is not watched: ${files}.`,
};

interface Ranked {
  moment: Moment;
  /** What it has to save in all, and outside dependencies. */
  saving: number;
  ownSaving: number;
}

function rank(moment: Moment, cwd: string): Ranked {
  const ranked = { moment, saving: 0, ownSaving: 0 };
  for (const site of moment.sites) {
    const bytes = bytesOf(site);
    if (site.isMixed || !isWorthLean(bytes, moment.heapBytes)) continue;
    const lean = leanFor([site]);
    const saved = bytes - lean.bytes;
    if (!isWorthLean(saved, moment.heapBytes) || timeObjection([site], lean.entry, saved, moment))
      continue;
    ranked.saving += saved;
    if (!packageOf(moment.thread.places.get(site.id)!.module.file, cwd)) ranked.ownSaving += saved;
  }
  return ranked;
}

/** What the probes could not see. */
function gapsIn(threads: Thread[], cwd: string): string[] {
  const missed = threads.flatMap((thread) => thread.missed);
  const unwatched = Object.entries(MISSED).flatMap(([why, sentence]) => {
    const files = [...new Set(missed.filter((one) => one.why === why).map(({ file }) => file))];
    const named = files
      .slice(0, MAX_NAMED)
      .map((file) => printable(path.relative(cwd, file).replaceAll(path.sep, "/"), 200));
    const rest = files.length > MAX_NAMED ? ` and ${files.length - MAX_NAMED} more` : "";
    return files.length > 0 ? sentence(named.join(", ") + rest) : [];
  });
  const failures = new Set(threads.flatMap(({ failure }) => failure ?? []));
  return [...unwatched, ...[...failures].map((why) => `Counting stopped: ${printable(why, 200)}.`)];
}

/** @throws Error, which says why, if no process was watched. */
export function reportFrom(folder: string, ending: Ending, cwd: string): Report {
  const threads = readThreads(folder);
  const ranked = threads
    .flatMap(momentsOf)
    .map((moment) => rank(moment, cwd))
    .sort((a, b) => b.saving - a.saving || b.moment.heapBytes - a.moment.heapBytes);
  const [best] = ranked;
  if (!best) {
    throw new Error(
      threads[0]?.failure ?? "the command started no Node program that could be watched",
    );
  }
  const { heapBytes, isEstimate, thread } = best.moment;
  const sites = sitesOf(best.moment, cwd);
  shareAmong(sites, heapBytes, cwd);
  const advised = sites.filter((site) => saving(site) > 0);

  const gaps = gapsIn(threads, cwd);
  const failed = failureOf(ending);
  if (failed) gaps.push(`The program ${failed}, so it may not have done all its work.`);
  const notes = [...gaps];
  if (isEstimate) {
    notes.push(
      "The peak came between two counts, so the figures go by what was made since the first.",
    );
  }
  const other = ranked.find(
    (one) => one.moment.thread !== thread && one.ownSaving > 2 * best.ownSaving,
  );
  if (other) {
    notes.push(
      `Another process has ${size(other.ownSaving)} to save outside dependencies. To see that, profile its command alone.`,
    );
  }

  const own = advised.filter((site) => !site.package && !site.workspace);
  const entries = new Map(
    own.map(({ options: [lean] }) => [JSON.stringify(lean!.entry), lean!.entry]),
  );
  return {
    heapBytes,
    unattributedBytes: Math.max(
      0,
      sites.reduce((rest, site) => rest - site.bytes, heapBytes),
    ),
    sites,
    config: { containers: [...entries.values()] },
    ...(gaps.length > 0 && { incomplete: true }),
    notes,
  };
}
