// A field belongs to the class that first has it, whichever subclass an instance is of.
import type { Owner } from "./census.js";
import type { Place } from "./fields.js";
import type { Owners } from "./owners.js";
import type { List } from "../../probe/reflect.js";
import { scratch } from "./scratch.js";

/** The last class that all of these are or extend. They have their first base in common. */
function commonBase(classes: Owner[], owners: Owners): Owner {
  const lines = classes.map((owner) => owners.withBases(owner));
  return lines[0]!.findLast((base, depth) => lines.every((line) => line[depth] === base))!;
}

function joined(places: Place[], owner: Owner): Place {
  const whole: Place = { owner, field: places[0]!.field, lists: {}, holdsOthers: false };
  for (const { lists, holdsOthers } of places) {
    whole.holdsOthers ||= holdsOthers;
    for (const type of Object.keys(lists) as (keyof Place["lists"])[]) {
      const all = (whole.lists[type] ??= scratch<List[]>([]));
      for (const list of lists[type]!) all.push(list);
    }
  }
  return whole;
}

/** Joins the places of each field. One that no class's source shows goes to the base that its holders share. */
export function byFirstClass(places: Place[], owners: Owners): Place[] {
  const groups = new Map<string, Place[]>();
  for (const place of places) {
    const first = owners.declaring(place.owner, place.field) ?? owners.withBases(place.owner)[0]!;
    const key = `${first.id}\0${place.field}`;
    if (groups.has(key)) groups.get(key)!.push(place);
    else groups.set(key, scratch([place]));
  }
  return Array.from(groups.values(), (group) => {
    const [{ owner, field }] = group as [Place];
    const holders = group.map((place) => place.owner);
    const first = owners.declaring(owner, field) ?? commonBase(holders, owners);
    return group.length === 1 ? { ...group[0]!, owner: first } : joined(group, first);
  });
}
