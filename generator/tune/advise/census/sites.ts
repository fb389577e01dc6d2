import type { CountedSite, Lists, ListType, Owner } from "./census.js";
import { type Place, typeOfList } from "./fields.js";
import { Items } from "../../probe/items.js";
import { ITEMS, type Owners } from "./owners.js";
import { forEachItem, lengthOf, type List, listType } from "../../probe/reflect.js";
import { step } from "./room.js";
import { scratch } from "./scratch.js";
import { roominessOf } from "../../probe/set-sizes.js";

export const LIST_TYPES: ListType[] = ["Array", "Set", "Map"];

/** Lists that lie deeper than this in one another share a site, as the nodes of a trie should. */
const MAX_DEPTH = 2;
/** Fewer sets are not worth weighing. */
const MIN_WEIGHED = 500;

/** A summary together with the lists that it counts. */
export interface Found<Summary extends Lists = Lists> {
  summary: Summary;
  lists: List[];
}

export function lengthsOf(lists: List[], type: ListType): Lists["lengths"] {
  const counts = new Map<number, number>();
  for (const list of lists) {
    const length = lengthOf(list, type);
    counts.set(length, (counts.get(length) ?? 0) + 1);
  }
  return [...counts].sort(([a], [b]) => a - b);
}

class Site {
  readonly lists = scratch<List[]>([]);
  readonly keys = new Items();
  readonly items = new Items();
  readonly place: Place;
  readonly type: ListType;
  shared = 0;

  constructor(place: Place, type: ListType) {
    this.place = place;
    this.type = type;
  }

  found(): Found<CountedSite> {
    const { lists, type, shared } = this;
    const { owner, field, holdsOthers } = this.place;
    const summary = {
      id: `${owner.id} ${field} ${type}`,
      owner,
      field,
      type,
      lengths: lengthsOf(lists, type),
      held: (type === "Map" ? [this.keys, this.items] : [this.items]).map((items) => items.held()),
      roominess: type === "Set" && lists.length >= MIN_WEIGHED ? roominessOf(lists) : undefined,
      shared,
      mixed: holdsOthers || Object.keys(this.place.lists).length > 1,
    };
    return { summary, lists };
  }
}

function newPlace(owner: Owner, field: string): Place {
  return { owner, field, lists: {}, holdsOthers: false };
}

function addIfList(place: Place, value: unknown): void {
  const type = typeOfList(value);
  if (!type) return;
  step();
  (place.lists[type] ??= scratch<List[]>([])).push(value as List);
}

function sizeOf({ lists }: Place): number {
  return LIST_TYPES.reduce((sum, type) => sum + (lists[type]?.length ?? 0), 0);
}

/** Gives each list to one site, so that no byte counts twice. */
export class Sites {
  private readonly sites = new Map<Place, Partial<Record<ListType, Site>>>();
  private readonly claims = scratch(new Map<List, Site>());

  /** Claims the lists in `places`, then the lists in those. The fuller place wins a shared list. */
  claim(places: Place[], depth = 0): void {
    let level = places;
    for (; level.length > 0; depth++) {
      const filled = level.filter(sizeOf).sort((a, b) => sizeOf(b) - sizeOf(a));
      level = filled.map((place) => {
        const inner = depth < MAX_DEPTH ? newPlace(place.owner, place.field + ITEMS) : place;
        const { lists } = place;
        if (inner === place) place.lists = {};
        for (const type of LIST_TYPES) this.claimLists(place, type, lists[type] ?? [], inner);
        return inner;
      });
    }
  }

  /** Claims the lists inside the unclaimed ones of `all`, and gives what is left after that. */
  claimRest(all: List[], owners: Owners): List[] {
    const rest = scratch(all.filter((list) => !this.claims.has(list)));
    const places = LIST_TYPES.map((type) => newPlace(owners.collection(type), ITEMS));
    for (const list of rest) {
      const type = listType(list)!;
      const place = places[LIST_TYPES.indexOf(type)]!;
      forEachItem(list, type, (item) => addIfList(place, item));
    }
    this.claim(places, 1);
    return scratch(rest.filter((list) => !this.claims.has(list)));
  }

  found(): Found<CountedSite>[] {
    const sites = [...this.sites.values()].flatMap((byType) => Object.values(byType));
    return sites.filter((site) => site.lists.length > 0).map((site) => site.found());
  }

  private claimLists(place: Place, type: ListType, lists: List[], inner: Place): void {
    if (lists.length === 0) return;
    if (!this.sites.has(place)) this.sites.set(place, {});
    const site = (this.sites.get(place)![type] ??= new Site(place, type));
    function visit(item: unknown, key: unknown): void {
      site.items.add(item);
      if (type === "Map") site.keys.add(key);
      addIfList(inner, item);
    }
    for (const list of lists) {
      const first = this.claims.get(list);
      if (first) {
        if (lengthOf(list, type) > 0) first.shared++;
        continue;
      }
      step();
      this.claims.set(list, site);
      site.lists.push(list);
      forEachItem(list, type, visit);
    }
  }
}
