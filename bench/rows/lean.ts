import { type ElementKind, randomBetween, valuesOf } from "../data.js";
import { fresh, keepingAll, race, raceKeeping, stepping, weigh } from "../measure.js";
import type { Host, Row } from "../row.js";
import type { Values } from "./vector-work.js";

type Plain = Record<string, unknown>;
type Made = unknown[] | Set<unknown> | Map<unknown, unknown> | Plain;
type Make = (index: number) => Made;

/** Each makes a collection with `C`, and adds `sizes[i]` items. They are copied with `fresh`. */
// prettier-ignore
const MAKERS = {
  literal: (_: never, sizes: Uint32Array, items: Values): Make => (i) => {
    const array = [];
    for (let j = 0; j < sizes[i]!; j++) array.push(items[i + j]);
    return array;
  },
  Array: (C: () => unknown[], sizes: Uint32Array, items: Values): Make => (i) => {
    const array = C();
    for (let j = 0; j < sizes[i]!; j++) array.push(items[i + j]);
    return array;
  },
  Set: (C: SetConstructor, sizes: Uint32Array, items: Values): Make => (i) => {
    const set = new C();
    for (let j = 0; j < sizes[i]!; j++) set.add(items[i + j]);
    return set;
  },
  Map: (C: MapConstructor, sizes: Uint32Array, items: Values): Make => (i) => {
    const map = new C<unknown, number>();
    for (let j = 0; j < sizes[i]!; j++) map.set(items[i + j], j);
    return map;
  },
  Object: (C: () => Plain, sizes: Uint32Array, items: Values): Make => (i) => {
    const object = C();
    if (sizes[i]! > 0) object.first = items[i];
    if (sizes[i]! > 1) object.second = items[i + 1];
    return object;
  },
};

const LITERALS = {
  "{}": (): Plain => ({}),
  "Object.create(null)": (): Plain => Object.create(null),
};

function builtInOf(name: string): "Array" | "Set" | "Map" | keyof typeof LITERALS {
  if (name.includes("Object")) return "{}";
  if (name.includes("Dictionary")) return "Object.create(null)";
  return name.includes("Set") ? "Set" : name.includes("Map") ? "Map" : "Array";
}

/** What makes the class `name` with `sizes` items, and what makes its built-in. */
function makers({ classes }: Host, name: string, sizes: Uint32Array): [Make, Make] {
  const builtIn = builtInOf(name);
  const kind: ElementKind = name.includes("F64") ? "f64" : "ref";
  const items = valuesOf(kind);
  if (builtIn === "{}" || builtIn === "Object.create(null)") {
    const of = (make: unknown): Make => fresh(MAKERS.Object)(make as never, sizes, items);
    return [of(classes[name]), of(LITERALS[builtIn])];
  }
  const rival = builtIn === "Array" ? MAKERS.literal : MAKERS[builtIn];
  return [
    fresh(MAKERS[builtIn])(classes[name] as never, sizes, items),
    fresh(rival)(globalThis[builtIn] as never, sizes, items),
  ];
}

function bytes(name: string, size: number, headline = false): Row {
  const label = `\`${name}\` holding ${size}`;
  return {
    name: label,
    unit: "bytes",
    ...(headline && { headline: label }),
    measure(host) {
      const sizes = randomBetween(size, size);
      const [ours, theirs] = makers(host, name, sizes).map(
        (make) => (index: number) => make(index & 0xffff),
      );
      return weigh(host, ours!, { [builtInOf(name)]: theirs! });
    },
  };
}

const sizeOf = (made: Made): number =>
  Array.isArray(made) ? made.length : ((made.size as number | undefined) ?? +("second" in made));

function building(name: string, keeps: boolean): Row {
  const capacity = Number(/\d+$/.exec(name)![0]);
  const items = capacity > 1 ? `1 to ${capacity}` : capacity;
  const briefly = (make: Make, size: typeof sizeOf) => (i: number, kept: unknown[]) =>
    size((kept[i & 1023] = make(i)));
  return {
    name: `\`${name}\`: make, add ${items}, keep ${keeps ? "for good" : "briefly"}`,
    unit: "ns",
    measure(host) {
      const sizes = randomBetween(Math.min(capacity, 1), capacity);
      const [ours, theirs] = makers(host, name, sizes).map((make) =>
        keeps ? keepingAll(make, fresh(sizeOf)) : stepping(fresh(briefly)(make, fresh(sizeOf))),
      );
      const rivals = { [builtInOf(name)]: theirs! };
      return keeps ? raceKeeping(host, ours!, rivals) : race(sizes.length, ours!, rivals);
    },
  };
}

/** What real programs do with lean sets among others. Each is copied with `fresh`. */
// prettier-ignore
const USES: Record<string, [name: string, size: number, isMixed: boolean, use: (set: Set<unknown>) => number]> = {
  "loop over an empty one": ["LeanSet0", 0, false, (set) => { let n = 0; for (const one of set) if (one) n++; return n; }],
  "loop, with every other set native": ["LeanSet2", 2, true, (set) => { let n = 0; for (const one of set) if (one) n++; return n; }],
  "`has`, with every other set native": ["LeanSet2", 2, true, (set) => +set.has(set)],
  "`new Set(lean)`": ["LeanSet2", 2, false, (set) => new Set(set).size],
};

function using(work: string): Row {
  const [name, size, isMixed, use] = USES[work]!;
  return {
    name: `\`${name}\`: ${work}`,
    unit: "ns",
    measure(host) {
      const sizes = randomBetween(size, size);
      const [lean, native] = makers(host, name, sizes);
      const over = (pool: Made[], each: typeof use) => (i: number) => each(pool[i & 1023] as never);
      const [ours, theirs] = [lean, native].map((make) => {
        const pool = Array.from({ length: 1024 }, (_, i) => (isMixed && i % 2 ? native : make)(i));
        return stepping(fresh(over)(pool, fresh(use)));
      });
      return race(sizes.length, ours!, { Set: theirs! });
    },
  };
}

const BUILT = [
  "leanArray1",
  "leanArray4",
  "leanArrayF64x2",
  "LeanSet1",
  "LeanSet4",
  "LeanMap0",
  "LeanMap2",
  "leanObject2",
  "leanDictionary0",
  "leanDictionary2",
];

export const lean: Row[] = [
  ...[false, true].flatMap((keeps) => BUILT.map((name) => building(name, keeps))),
  bytes("leanArray1", 1, true),
  bytes("leanArray4", 4),
  bytes("leanArray2", 3),
  bytes("leanArrayF64x2", 2),
  bytes("LeanSet2", 2, true),
  bytes("LeanSet2", 3),
  bytes("LeanMap0", 0),
  bytes("LeanMap2", 2, true),
  bytes("LeanMap2", 3),
  bytes("leanObject0", 0),
  bytes("leanObject2", 2),
  bytes("leanDictionary0", 0, true),
  bytes("leanDictionary0", 1),
  bytes("leanDictionary2", 2),
  ...Object.keys(USES).map(using),
];
