// The tables are copied with `fresh`, so each may use nothing outside itself.
import type { SmallMapStrToU32x4, SmallSet2 } from "../../generated/index.js";
import type { Case, Family, Item, Kit, Operations } from "./family.js";

type AnySet = SmallSet2<Item>;
type AnyMap = Map<Item, number> & {
  [Name in keyof Pick<SmallMapStrToU32x4, "getOrInsert" | "getOrInsertComputed">]: (
    key: Item,
    value: unknown,
  ) => number;
};
type SetClass = new (items?: Item[]) => AnySet;
interface MapClass {
  new (entries?: Iterable<[Item, number]>): AnyMap;
  groupBy(items: Item[], keyOf: (item: Item) => Item): unknown;
}

// prettier-ignore
const setOperations = ({ C, w }: Kit<SetClass>): Operations<AnySet> => ({
  "new and add": (_, _x, _i, keys) => { const s = new C(); for (let i = 0; i < keys.length; i++) s.add(keys[i]!); return s; },
  "new from an array": (_, _x, _i, keys) => new C(keys),
  "size": (s) => s.size,
  "has": (s, x) => s.has(x),
  "add a present key": (s, _, i, keys) => s.add(keys[i]!).size,
  "delete and add": (s, x) => s.delete(x) && s.add(x).size > 0,
  "clear and refill": (s, _, _i, keys) => { s.clear(); for (let i = 0; i < keys.length; i++) s.add(keys[i]!); return s.size; },
  "forEach": (s) => { let sum = 0; s.forEach((key) => void (sum ^= w(key))); return sum; },
  "for...of": (s) => { let sum = 0; for (const key of s) sum ^= w(key); return sum; },
  "keys": (s) => { let sum = 0; for (const key of s.keys()) sum ^= w(key); return sum; },
  "values": (s) => { let sum = 0; for (const key of s.values()) sum ^= w(key); return sum; },
  "entries": (s) => { let sum = 0; for (const [key] of s.entries()) sum ^= w(key); return sum; },
  "spread": (s) => [...s],
  "union": (s, _, _i, _keys, twin) => s.union(twin),
  "intersection": (s, _, _i, _keys, twin) => s.intersection(twin),
  "difference": (s, _, _i, _keys, twin) => s.difference(twin),
  "symmetricDifference": (s, _, _i, _keys, twin) => s.symmetricDifference(twin),
  "isSubsetOf": (s, _, _i, _keys, twin) => s.isSubsetOf(twin),
  "isSupersetOf": (s, _, _i, _keys, twin) => s.isSupersetOf(twin),
  "isDisjointFrom": (s, _, _i, _keys, twin) => s.isDisjointFrom(twin),
});

// prettier-ignore
const mapOperations = ({ C, w }: Kit<MapClass>): Operations<AnyMap> => ({
  "new and set": (_, _x, _i, keys) => { const m = new C(); for (let i = 0; i < keys.length; i++) m.set(keys[i]!, i); return m; },
  "new from a map": (m) => new C(m),
  "groupBy": (_, _x, _i, keys) => C.groupBy(keys, (key) => key),
  "size": (m) => m.size,
  "has": (m, x) => m.has(x),
  "get": (m, x) => m.get(x) ?? -1,
  "set a present key": (m, _, i, keys) => m.set(keys[i]!, i).size,
  "getOrInsert": (m, _, i, keys) => m.getOrInsert(keys[i]!, 0),
  "getOrInsertComputed": (m, _, i, keys) => m.getOrInsertComputed(keys[i]!, () => 0),
  "delete and set": (m, _, i, keys) => m.delete(keys[i]!) && m.set(keys[i]!, i).size > 0,
  "clear and refill": (m, _, _i, keys) => { m.clear(); for (let i = 0; i < keys.length; i++) m.set(keys[i]!, i); return m.size; },
  "forEach": (m) => { let sum = 0; m.forEach((value, key) => void (sum ^= w(key) + value)); return sum; },
  "for...of": (m) => { let sum = 0; for (const [key, value] of m) sum ^= w(key) + value; return sum; },
  "keys": (m) => { let sum = 0; for (const key of m.keys()) sum ^= w(key); return sum; },
  "values": (m) => { let sum = 0; for (const value of m.values()) sum += value; return sum; },
  "entries": (m) => { let sum = 0; for (const [key, value] of m.entries()) sum ^= w(key) + value; return sum; },
  "spread": (m) => [...m],
});

// What SmallSet and SmallMap have beyond the built-ins. `C` is the built-in on the plain side.
// prettier-ignore
const extras = ({ C }: Kit<SetClass>): Operations<AnySet> => ({
  "isEmpty": { ours: (s) => s.isEmpty, plain: (s) => s.size === 0 },
  "clone": { ours: (s) => s.clone(), plain: (s) => new C(s as never) },
  "toArray": { ours: (s) => s.toArray(), plain: (s) => [...s] },
  "take and copyFrom": {
    ours: (s) => (s.copyFrom(s.take()), s.size),
    plain: (s) => {
      const taken = new C(s as never) as Set<Item> | Map<Item, Item>;
      s.clear();
      if (taken instanceof Map) for (const [key, value] of taken) (s as never as typeof taken).set(key, value);
      else for (const key of taken) s.add(key);
      return s.size;
    },
  },
  "equals": {
    ours: (s, _, _i, _keys, twin) => s.equals(twin),
    plain: (s, _, _i, _keys, twin) => {
      if (s.size !== twin.size) return false;
      const [ours, theirs] = [s, twin] as never as (Set<Item> | Map<Item, Item>)[];
      if (ours instanceof Map) { for (const [key, value] of ours) if ((theirs as typeof ours).get(key) !== value) return false; }
      else for (const key of s) if (!twin.has(key)) return false;
      return true;
    },
  },
  "JSON.stringify": { ours: (s) => JSON.stringify(s).length, plain: (s) => JSON.stringify([...s]).length, slow: true },
});

function casesOf(className: string): Case[] {
  const inEachKind = (state: string, sizes: Case["sizes"]): Case[] =>
    (["number", "string", "object"] as const).map((kind) => {
      return { className, kind, name: `${state}, ${kind} keys`, sizes };
    });
  return [...inEachKind("inline", [1, 4]), ...inEachKind("spilled", [5, 32])];
}

export const setMethods: Family = {
  title: "sets",
  rival: "Set",
  Native: Set,
  tables: [setOperations, extras],
  make: (Class: SetClass, keys) => new Class(keys),
  makePlain: (keys) => new Set(keys),
  cases: casesOf("SmallSet4"),
  others: { SmallSet1: "object", SmallSet2: "string", SmallSet8: "object", SmallSetU32x4: "u32" },
  recent: [
    "union",
    "intersection",
    "difference",
    "symmetricDifference",
    "isSubsetOf",
    "isSupersetOf",
    "isDisjointFrom",
  ],
  unordered: true,
};

export const mapMethods: Family = {
  title: "maps",
  rival: "Map",
  Native: Map,
  tables: [mapOperations, extras],
  make: (Class: MapClass, keys) => new Class(keys.map((key, i) => [key, i])),
  makePlain: (keys) => new Map(keys.map((key, i) => [key, i])),
  cases: casesOf("SmallMap4"),
  others: { SmallMap1: "object", SmallMap2: "string", SmallMap3: "number", SmallMap8: "object" },
  recent: ["groupBy", "getOrInsert", "getOrInsertComputed"],
  unordered: true,
};

export const leanSetMethods: Family = {
  ...setMethods,
  title: "lean sets",
  tables: [setOperations],
  cases: casesOf("LeanSet4"),
  others: { LeanSet1: "object", LeanSet2: "string", LeanSet8: "object" },
};

export const leanMapMethods: Family = {
  ...mapMethods,
  title: "lean maps",
  tables: [mapOperations],
  cases: casesOf("LeanMap4"),
  others: { LeanMap1: "object", LeanMap2: "string", LeanMap8: "object" },
};
