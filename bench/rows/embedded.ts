// Owners and workloads are copied with `fresh`, so each may use nothing outside itself.
import { COUNT, randomBetween, skewedSizes, valuesOf } from "../data.js";
import {
  fresh,
  keepingAll,
  median,
  type Pass,
  race,
  raceKeeping,
  stepping,
  weigh,
} from "../measure.js";
import type { Costs, Host, Row, Vec } from "../row.js";
import { READS, type Values, visiting, type Weight, weightOf } from "./vector-work.js";

interface Owner {
  id: number;
  items: Vec;
}

/** One way to keep a list in an owner. */
interface Keeper {
  create(id: number): Owner;
  add(owner: Owner, item: number): unknown;
}

function embedding(Slots: unknown): Keeper {
  class WithSlots extends (Slots as new () => Pick<Owner, "items">) {
    declare id: number;
    constructor(id: number) {
      super();
      this.id = id;
    }
  }
  return { create: (id) => new WithSlots(id), add: (owner, item) => owner.items.push(item) };
}

/** An owner with the list in a field. If that starts as `null`, the first item makes an array. */
function holding(start: () => unknown): Keeper {
  class WithField {
    declare id: number;
    declare items: Vec;
    constructor(id: number) {
      this.id = id;
      this.items = start() as Vec;
    }
  }
  return {
    create: (id) => new WithField(id),
    add: (owner, item) =>
      owner.items === null ? (owner.items = [item] as never) : owner.items.push(item),
  };
}

class Bare {
  declare id: number;
  constructor(id: number) {
    this.id = id;
  }
}

type Make = (index: number) => Owner;

function maker({ create, add }: Keeper, sizes: Uint32Array, items: Values): Make {
  return (index) => {
    const owner = create(index);
    const at = index & 0xffff;
    for (let j = 0, size = sizes[at]!; j < size; j++) add(owner, items[at + j]!);
    return owner;
  };
}

function ownersOf({ classes }: Host, capacity: number, sizes: Uint32Array) {
  const items = valuesOf("ref");
  const inField = (start: () => unknown): Make => fresh(maker)(fresh(holding)(start), sizes, items);
  return {
    ours: fresh(maker)(fresh(embedding)(classes[`Slots${capacity}`]), sizes, items),
    rivals: {
      "pushed array": inField(fresh(() => [])),
      "lazy array": inField(fresh(() => null)),
      "new Array()": inField(fresh((Bound: ArrayConstructor) => () => new Bound())(Array)),
    },
  };
}

/** Replaces each owner's array with one that has room for `factor` times its items. */
function resized(make: Make, factor: number): Make {
  return (index) => {
    const owner = make(index);
    const items = owner.items as unknown as unknown[] | null;
    if (items) owner.items = Object.assign(new Array(items.length * factor), items) as never;
    return owner;
  };
}

function addedBytes(host: Host, capacity: number, sizes: Uint32Array, withRoom = false): Costs {
  const owners = ownersOf(host, capacity, sizes);
  const lazy = owners.rivals["lazy array"];
  const { ours, rivals } = weigh(host, owners.ours, {
    ...owners.rivals,
    "exact array": resized(lazy, 1),
    ...(withRoom && { "array with room to double": resized(lazy, 2) }),
    bare: (index) => new Bare(index),
  });
  const { bare, ...lists } = rivals;
  const added = Object.entries(lists).map(([name, bytes]) => [name, bytes - bare!]);
  return { ours: ours - bare!, rivals: Object.fromEntries(added) };
}

function inline(size: number): Row {
  return {
    name: `capacity ${size} holding ${size}: bytes`,
    unit: "bytes",
    baseline: ["pushed array"],
    ...(size === 1 && { headline: "An embedded vector holding 1" }),
    measure: (host) => addedBytes(host, size, randomBetween(size, size)),
  };
}

function spilled(capacity: number, size: number): Row {
  return {
    name: `capacity ${capacity} holding ${size}: bytes`,
    unit: "bytes",
    baseline: ["array with room to double"],
    measure: (host) => addedBytes(host, capacity, randomBetween(size, size), true),
  };
}

function building(
  keep: "briefly" | "all",
  rival: "lazy array" | "pushed array",
  extra: Partial<Row> = {},
): Row {
  const sizeOf = (owner: Owner): number => owner.items?.length ?? 0;
  // Reading one in 1,024 for the checksum, so that it is building that is timed.
  const step = (make: Make, size: typeof sizeOf) => (i: number, kept: unknown[]) => {
    const owner = (kept[i & 1023] = make(i));
    return i & 1023 ? 0 : size(owner);
  };
  const pass = (make: Make): Pass =>
    keep === "all" ? keepingAll(make, sizeOf) : stepping(fresh(step)(make, sizeOf));
  return {
    name: `skewed sizes: build and keep ${keep}, against the ${rival}`,
    unit: "ns",
    baseline: [rival],
    ...extra,
    measure(host) {
      const { ours, rivals } = ownersOf(host, 1, skewedSizes());
      if (keep === "all") return raceKeeping(host, pass(ours), { [rival]: pass(rivals[rival]) });
      const passes = Object.entries(rivals).map(([name, make]) => [name, pass(make)]);
      return race(COUNT, pass(ours), Object.fromEntries(passes));
    },
  };
}

type Loop = "indexed" | "forOf" | "forEach";
type Visit = (owner: Owner) => number;

/** 1,024 owners on our side and on pushed arrays, each with its loop over an owner's list. */
function loopsOf(host: Host, loop: Loop): [ours: [Owner[], Visit], theirs: [Owner[], Visit]] {
  const { ours, rivals } = ownersOf(host, 1, skewedSizes());
  const side = (
    make: Make,
    read: (weight: Weight) => (list: never) => number,
  ): [Owner[], Visit] => {
    const through = (each: (list: never) => number) => (owner: Owner) => each(owner.items as never);
    return [
      Array.from({ length: 1024 }, (_, i) => make(i)),
      fresh(through)(fresh(read)(weightOf(valuesOf("ref")))),
    ];
  };
  const read = READS[loop];
  return [
    side(ours, read.ours),
    side(rivals["pushed array"], "array" in read ? read.array : read.ours),
  ];
}

/** The bytes that a visit allocates once it is optimized. */
function garbage(host: Host, [owners, visit]: [Owner[], Visit]): number {
  // Few enough that no collection happens in between.
  const visits = 4096;
  const pass = visiting(owners, visit, visits);
  for (const start = performance.now(); performance.now() - start < 150;) pass();
  const rounds = Array.from({ length: 9 }, () => {
    const before = host.usedBytes();
    pass();
    return host.usedBytes() - before;
  });
  return median(rounds) / visits;
}

function looping(name: string, loop: Loop, extra: Partial<Row> = {}): Row[] {
  return [
    {
      name: `skewed sizes: ${name}`,
      unit: "ns",
      ...extra,
      measure(host) {
        const [ours, theirs] = loopsOf(host, loop);
        return race(COUNT, visiting(...ours), { "pushed array": visiting(...theirs) });
      },
    },
    {
      name: `skewed sizes: ${name}, bytes allocated`,
      unit: "bytes",
      // Bun counts its heap only when it collects.
      runsOn: (engine) => engine !== "bun",
      measure(host) {
        const [ours, theirs] = loopsOf(host, loop);
        return { ours: garbage(host, ours), rivals: { "pushed array": garbage(host, theirs) } };
      },
    },
  ];
}

export const embedded: Row[] = [
  ...[1, 2, 4].map(inline),
  spilled(1, 2),
  spilled(1, 5),
  spilled(4, 5),
  {
    name: "skewed sizes: bytes",
    unit: "bytes",
    baseline: ["lazy array"],
    measure: (host) => addedBytes(host, 1, skewedSizes()),
  },
  building("briefly", "lazy array"),
  building("briefly", "pushed array"),
  building("all", "lazy array"),
  building("all", "pushed array", {
    chart: "Embedded: build, keep",
    summary: "Embedded: build and keep, skewed sizes",
  }),
  ...looping("indexed loop", "indexed", { chart: "Embedded: indexed loop" }),
  ...looping("`for...of`", "forOf"),
  ...looping("`forEach`", "forEach"),
];
