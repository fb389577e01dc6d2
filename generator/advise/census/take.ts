import type { Census } from "./census.js";
import { liveObjects } from "./engine.js";
import { readFields } from "./fields.js";
import { exactTotal } from "./native-bytes.js";
import { Owners } from "./owners.js";
import { type List, listType } from "./reflect.js";
import { type Found, lengthsOf, LIST_TYPES, Sites } from "./sites.js";

const MAX_SITES = 200;

export interface Taken {
  census: Census;
  /** Holding on to this keeps the program's lists alive. */
  found: Found[];
}

function byType(name: string, all: List[]): Found[] {
  return LIST_TYPES.map((type) => {
    const lists = all.filter((list) => listType(list) === type);
    return { summary: { id: `${name} ${type}`, type, lengths: lengthsOf(lists, type) }, lists };
  });
}

function summaries<Kind extends Found>(found: Kind[]): Kind["summary"][] {
  return found.map(({ summary }) => summary);
}

/** Counts the lists in this thread's heap, whose live size is `heapBytes`. */
export function takeCensus(heapBytes: number): Taken {
  const objects = liveObjects();
  const owners = new Owners();
  const { places, lists, objectBytes } = readFields(objects, owners);
  const sites = new Sites();
  sites.claim(places);
  const ownerless = byType("ownerless", sites.claimRest(lists, owners));

  const ranked = sites
    .found()
    .map((site) => ({ ...site, bytes: exactTotal(site.summary) }))
    .sort((a, b) => b.bytes - a.bytes);
  const named = ranked.slice(0, MAX_SITES);
  const minor = byType(
    "minor",
    ranked.slice(MAX_SITES).flatMap((site) => site.lists),
  );
  return {
    census: {
      heapBytes,
      objectBytes,
      sites: summaries(named),
      minor: summaries(minor),
      ownerless: summaries(ownerless),
    },
    found: [...named, ...minor, ...ownerless],
  };
}
