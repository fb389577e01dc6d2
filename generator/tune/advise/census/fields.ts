import type { ListType, Owner } from "./census.js";
import { FIELD, OBJECT_HEADER } from "../../sizing/native.js";
import { GLOBAL, isModuleNamespaceObject } from "../../probe/host.js";
import { byFirstClass } from "./inherited.js";
import { isIndex, ITEMS, type Owners } from "./owners.js";
import { fieldKeys } from "./keys.js";
import { isOpen, type List, listType, ownValue } from "../../probe/reflect.js";
import { step } from "./room.js";
import { scratch } from "./scratch.js";

/** The lists that one place holds, by type. One list may be in it many times. */
export interface Place {
  owner: Owner;
  field: string;
  lists: Partial<Record<ListType, List[]>>;
  holdsOthers: boolean;
}

export interface Fields {
  places: Place[];
  /** Every list in the heap, whatever holds it. */
  lists: List[];
  objectBytes: number;
}

export function typeOfList(value: unknown): ListType | undefined {
  return isOpen(value) ? listType(value) : undefined;
}

/** Finds the lists in the fields of `objects`. */
export function readFields(objects: object[], owners: Owners): Fields {
  const places = new Map<Owner, Map<string, Place>>();
  const counts = new Map<Owner, number>();
  const lists = scratch<List[]>([]);
  const withoutLists = scratch<object[]>([]);
  // The engine's search misses objects with no prototype.
  const bare = scratch(new Set<object>());
  let objectBytes = 0;

  function placeOf(owner: Owner, key: string | symbol): Place {
    const field = owner.form === "collection" || isIndex(key) ? ITEMS : String(key);
    let fields = places.get(owner);
    if (!fields) places.set(owner, (fields = new Map()));
    let place = fields.get(field);
    if (!place) fields.set(field, (place = { owner, field, lists: {}, holdsOthers: false }));
    return place;
  }

  function record(owner: Owner, fields: [string | symbol, unknown][]): void {
    counts.set(owner, (counts.get(owner) ?? 0) + 1);
    for (const [key, value] of fields) {
      const type = typeOfList(value);
      if (type) (placeOf(owner, key).lists[type] ??= scratch<List[]>([])).push(value as List);
      else if (value !== undefined && value !== null) placeOf(owner, key).holdsOthers = true;
    }
  }

  function fieldsOf(object: object, keys: (string | symbol)[]): [string | symbol, unknown][] {
    const fields = keys.map((key): [string | symbol, unknown] => {
      step();
      return [key, ownValue(object, key)];
    });
    return fields.concat(owners.privateFields(object) ?? []);
  }

  function visit(object: object): void {
    const keys = fieldKeys(object);
    // A subclass's prototype is no instance of its base.
    if (keys[0] === "constructor" && typeof ownValue(object, "constructor") === "function") return;
    const fields = fieldsOf(object, keys);
    objectBytes += OBJECT_HEADER + FIELD * fields.length;
    let holdsList = false;
    for (const [, value] of fields) {
      if (!isOpen(value)) continue;
      if (listType(value)) holdsList = true;
      else if (Object.getPrototypeOf(value) === null) bare.add(value);
    }
    if (holdsList) record(owners.of(object, keys, true)!, fields);
    else withoutLists.push(object);
  }

  for (const object of objects) {
    step();
    if (!isOpen(object) || object === GLOBAL) continue;
    if (listType(object)) lists.push(object as List);
    else visit(object);
  }
  visit(GLOBAL);
  for (const object of bare) if (!isModuleNamespaceObject(object)) visit(object);

  // An owner whose list is not made yet would have embedded slots all the same.
  const withLists = new Set([...places.keys()].map((owner) => owners.withBases(owner)[0]));
  const isKin = new Map<Owner, boolean>();
  for (const object of withoutLists) {
    const keys = fieldKeys(object);
    const owner = owners.of(object, keys, false);
    if (!owner) continue;
    if (!isKin.has(owner)) isKin.set(owner, withLists.has(owners.withBases(owner)[0]));
    if (isKin.get(owner)) record(owner, fieldsOf(object, keys));
  }
  for (const [owner, count] of counts) {
    for (const one of owners.withBases(owner)) one.instances += count;
  }
  const all = [...places.values()].flatMap((map) => [...map.values()]);
  return { places: byFirstClass(all, owners), lists, objectBytes };
}
