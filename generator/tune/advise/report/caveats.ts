// What a reader has to know about a census as a whole.
import { bestLean, isWorthLean, type Weighed } from "../../sizing/lean.js";
import { countOf, pushedBytes, total } from "../../sizing/native.js";
import { counted, printable, siteName, size } from "../../words.js";
import type { CountedSite } from "../census/census.js";
import { MAX_SNAPSHOT_BYTES } from "../census/snapshot.js";
import type { Missed } from "../probe/findings.js";
import { isWorthRewrite } from "./choose.js";
import type { Site } from "./report.js";
import type { Estimate } from "./today.js";

export interface Caveat {
  note: string;
  /** Whether there may be a saving that the census could not see. */
  isGap: boolean;
}

interface Described {
  counted: CountedSite;
  today: Estimate;
  site: Site;
}

const MAX_NAMED = 3;
/** A minifier's names are no longer than this. */
const SHORT_NAME = 2;

const MISSED: Record<Missed, string> = {
  process:
    "The program started a child process, which was not counted. If that does the work, give " +
    'advise its command, such as "node --import tsx app.ts" in place of tsx, npm or npx.',
  worker:
    'The program started a worker, which was not counted. Call advise() from "smallgen/advise" in it.',
  context: "The program ran code in a vm context, whose objects were not counted.",
  timeout: "No census was taken while a vm script ran with a timeout or breakOnSigint.",
};

export function notCounted(place: Missed): Caveat {
  return { note: MISSED[place], isGap: true };
}

export function noSnapshot(why: string): Caveat {
  return { note: `A heap snapshot was skipped: ${printable(why, 200)}.`, isGap: false };
}

function wouldBeLeanIfPushed({ counted: lists, today }: Described, heapBytes: number): boolean {
  const bytes = Math.min(total(lists, pushedBytes), today.range![1]);
  const lean = bestLean([{ ...lists, bytes, hasFractions: false }]);
  return isWorthLean(bytes - lean.bytes, heapBytes);
}

export function unweighed(all: Described[], heapBytes: number): Caveat[] {
  const wide = all.filter(
    ({ today: { bytes, range } }) => range && isWorthRewrite(range[1] - bytes, heapBytes),
  );
  if (wide.length === 0) return [];
  const why =
    heapBytes > MAX_SNAPSHOT_BYTES
      ? `which takes too long on a heap larger than ${MAX_SNAPSHOT_BYTES / 1e6} MB`
      : "and none was taken in time";
  const unseen = wide.filter((one) => one.today.isUnseen && wouldBeLeanIfPushed(one, heapBytes));
  const named = unseen
    .slice(0, MAX_NAMED)
    .map(({ site }) => `${siteName(site)} (${site.bytesRange!.map(size).join(" to ")})`);
  const note =
    `Only a heap snapshot tells pushed arrays from exact-size ones, ${why}. ` +
    `No saving is claimed for arrays that none has seen${named.length > 0 ? ", such as " : ""}` +
    `${named.join(", ")}. Run a smaller input for exact figures.`;
  return [{ note, isGap: unseen.length > 0 }];
}

/** Lists that only variables, closures or a WeakMap hold are in no site, and may be the whole saving. */
export function ownerless(all: Weighed[], heapBytes: number): Caveat[] {
  return all
    .filter((lists) => isWorthRewrite(lists.bytes - bestLean([lists]).bytes, heapBytes))
    .map((lists) => {
      const note =
        `No field holds ${counted(countOf(lists), lists.type)}, of ${size(lists.bytes)}, that ` +
        'could be smaller. "smallgen profile" finds where they are made.';
      return { note, isGap: true };
    });
}

function looksMinified({ owner, field }: CountedSite): boolean {
  if (owner.form !== "class" || owner.name.length > SHORT_NAME) return false;
  return owner.isTerse === true || field.replace(/^#|(\[\])+$/g, "").length <= SHORT_NAME;
}

export function minified(all: Described[]): Caveat[] {
  const first = all.find(({ counted, site }) => site.advice !== "keep" && looksMinified(counted));
  if (!first) return [];
  const note =
    `The code that makes ${siteName(first.site)} looks minified, and apply cannot find such ` +
    "names in your source. If it is your own, run advise on a build that is not minified.";
  return [{ note, isGap: false }];
}
