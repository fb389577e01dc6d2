import type { Census } from "./census.js";
import { liveObjects } from "../../probe/engine.js";
import { readFields } from "./fields.js";
import { exactTotal } from "../../sizing/native.js";
import { Owners } from "./owners.js";
import { type List, listType } from "../../probe/reflect.js";
import { withProgress } from "./progress.js";
import { checkRoomForCensus } from "./room.js";
import { emptyScratch, scratch } from "./scratch.js";
import { type Found, lengthsOf, LIST_TYPES, Sites } from "./sites.js";

const MAX_SITES = 200;

export interface Taken {
  census: Census;
  found: Found[];
}

function byType(name: string, all: List[]): Found[] {
  return LIST_TYPES.map((type) => {
    const lists = scratch(all.filter((list) => listType(list) === type));
    return { summary: { id: `${name} ${type}`, type, lengths: lengthsOf(lists, type) }, lists };
  });
}

function summaries<Kind extends Found>(found: Kind[]): Kind["summary"][] {
  return found.map(({ summary }) => summary);
}

function takeCensus(heapBytes: number): Taken {
  const objects = scratch(liveObjects());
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
  const minor = byType("minor", scratch(ranked.slice(MAX_SITES).flatMap((site) => site.lists)));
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

/** Counts the lists in this thread's live heap of `heapBytes`. They are at hand only during `use`. */
export function withCensus<T>(heapBytes: number, use: (taken: Taken) => T): T {
  checkRoomForCensus(heapBytes);
  try {
    return use(withProgress("counting", heapBytes, () => takeCensus(heapBytes)));
  } finally {
    emptyScratch();
  }
}
