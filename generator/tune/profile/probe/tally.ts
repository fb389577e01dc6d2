// From samples to the figures of each site.
import { Items } from "../../probe/items.js";
import { forEachItem, lengthOf, type List, listType } from "../../probe/reflect.js";
import { roominessOf } from "../../probe/set-sizes.js";
import type { ListType } from "../../sizing/native.js";
import { HiddenClasses, MANY_KEYS, namedKeys } from "./keys.js";
import type { CountedSite, Growth } from "./log.js";
import type { Entry, Sample, Site } from "./samples.js";

/** A site with fewer alive has nothing to gain. */
const MIN_COUNT = 32;
/** How many of a site's lists have their items looked at, and how long those may be. */
const READ = { lists: 128, length: 16 };
/** Asking what Sets weigh takes a while. */
const MIN_WEIGHED = 200;

/** Sums weights by a few whole numbers. */
class Sums<Key extends number[]> {
  private readonly rows = new Map<string, [...Key, number]>();

  add(key: Key, weight: number): void {
    const row = this.rows.get(key.join());
    if (row) row[key.length] = row[key.length]! + weight;
    else this.rows.set(key.join(), [...key, weight]);
  }

  all(): [...Key, number][] {
    return [...this.rows.values()];
  }
}

/** Listing keys is the only way to count them, which is too slow for a large object. */
function keysOf(object: object, { longest }: Sample): PropertyKey[] {
  return longest > MANY_KEYS ? [] : namedKeys(object);
}

/** Brings the longest length of each up to date, and gives what has grown since it was logged. */
export function growthOf(entries: Entry[]): Growth[] {
  const grown = new Sums<[number, number, number, number]>();
  for (const { key, value: sample } of entries) {
    const { site, born, logged, weight } = sample;
    if (born === 0) continue;
    const length =
      site.type === "Object" ? keysOf(key, sample).length : lengthOf(key as List, site.type!);
    sample.longest = Math.max(sample.longest, length);
    if (sample.longest > logged) grown.add([site.id, born, logged, sample.longest], weight);
    sample.logged = sample.longest;
  }
  return grown.all();
}

function countSite(site: Site, entries: Entry[], census: number): CountedSite {
  const { id, type, isMixed, kept } = site;
  const lengths = new Map<number, number>();
  const shrunk = new Sums<[number, number]>();
  const items = new Items();
  const stride = Math.ceil(entries.length / READ.lists);
  const classes = new HiddenClasses();
  let [emptied, fresh] = [0, 0];
  for (const [index, { key, value: sample }] of entries.entries()) {
    const keys = type === "Object" ? keysOf(key, sample) : undefined;
    if (keys) classes.add(keys, sample.weight);
    const length = keys
      ? Math.max(keys.length, sample.longest)
      : lengthOf(key as List, type as ListType);
    const longest = Math.max(sample.longest, length);
    lengths.set(longest, (lengths.get(longest) ?? 0) + sample.weight);
    if (length < longest) shrunk.add([longest, length], sample.weight);
    if (sample.wasEmptied) emptied += sample.weight;
    if (sample.born === 0) fresh += sample.weight;
    sample.born ||= census;
    sample.longest = sample.logged = longest;
    if (type === "Object" || index % stride > 0 || length > READ.length) continue;
    forEachItem(key as List, type!, (item, mapKey) => items.add(type === "Map" ? mapKey : item));
  }
  const isWeighed = type === "Set" && entries.length >= MIN_WEIGHED;
  return {
    id,
    type: type!,
    lengths: [...lengths],
    shrunk: shrunk.all(),
    emptied,
    fresh,
    made: site.made,
    lasted: (site.lasted += fresh),
    classes: type === "Object" ? classes.estimate() : undefined,
    kept,
    held: items.held(),
    roominess: isWeighed ? roominessOf(entries.map(({ key }) => key as List)) : undefined,
    isMixed,
  };
}

/** Counts `all` the sites from `entries`, which are alive, and gives the larger ones. `census` counts from 1. */
export function tally(all: Iterable<Site>, entries: Entry[], census: number): CountedSite[] {
  const bySite = new Map(Array.from(all, (site): [Site, Entry[]] => [site, []]));
  for (const entry of entries) {
    const { site } = entry.value;
    // It may have become sparse, or have been given another prototype.
    if (site.type === "Object" || listType(entry.key)) bySite.get(site)!.push(entry);
  }
  return [...bySite].flatMap(([site, own]) => {
    site.count(own.reduce((sum, { value }) => sum + value.weight, 0));
    const counted = site.live >= MIN_COUNT ? countSite(site, own, census) : [];
    own.length = 0;
    return counted;
  });
}
