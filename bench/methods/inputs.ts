import { COUNT, randomBetween, randomWords } from "../data.js";
import { fresh } from "../measure.js";
import type { Item, ItemKind } from "./family.js";

const DISTINCT = 4096;

/** Small enough to stay in the cache, so that reads are not timing the memory. */
const POOL = 512;

const ITEMS: Record<ItemKind, (word: number) => unknown> = {
  u32: (word) => word,
  number: (word) => word >>> 3,
  string: (word) => `key${word >>> 12}`,
  object: (word) => ({ id: word >>> 3 }),
  letter: (word) => String.fromCharCode(97 + ((word >>> 20) % 26)),
};

export const WEIGHTS: Record<ItemKind, (item: never) => number> = {
  u32: (item: number) => item >>> 3,
  number: (item: number) => item,
  string: (item: string) => item.length,
  object: (item: { id: number }) => item.id,
  letter: (item: string) => item.charCodeAt(0),
};

/** The contents of a pool of containers, and the arguments of each step over it. */
export interface Inputs {
  lists: Item[][];
  twins: Item[][];
  order: Uint32Array;
  probes: ArrayLike<Item>;
  positions: Uint32Array;
}

function inputsFor(kind: ItemKind, min: number, max: number, uniform: boolean): Inputs {
  // The index in the high bits keeps them distinct.
  const words = randomWords(DISTINCT).map((word, i) => (i << 20) | (word >>> 12));
  const all = Array.from(words, ITEMS[kind]) as Item[];
  const weight = WEIGHTS[kind] as (item: Item) => number;
  // A copy for each kind, or arrays of numbers would inherit the boxed layout of other kinds.
  const draw = fresh((from: Item[], start: number, stride: number, size: number): Item[] => {
    const items = [];
    for (let i = 0; i < size; i++) items.push(from[(start + i * stride) % from.length]!);
    return items;
  });
  const [sizes, starts] = [randomBetween(min, max), randomBetween(0, DISTINCT - 1, 5)];
  const listAt = (index: number, skip: number): Item[] => {
    const stride = uniform ? 0 : starts[index + POOL]! | 1;
    const items = draw(all, starts[index]! + skip * stride, stride, sizes[index]!);
    // In order, so that a sort can restore it.
    return kind === "letter" ? items : items.sort((a, b) => weight(a) - weight(b));
  };
  const lists = Array.from({ length: POOL }, (_, index) => listAt(index, 0));
  const order = randomBetween(0, POOL - 1, 3);
  const positions = randomWords(COUNT, 4).map((word, i) => (word >>> 8) % sizes[order[i]!]!);
  const probes = Array.from(randomBetween(0, 2 * DISTINCT - 1, 6), (pick, i) =>
    pick < DISTINCT ? all[pick]! : lists[order[i]!]![positions[i]!]!,
  );
  return {
    lists,
    twins: lists.map((_, index) => listAt(index, index & 1)),
    order,
    probes: kind === "u32" ? Uint32Array.from(probes) : probes,
    positions,
  };
}

const made = new Map<string, Inputs>();

export function inputsOf(kind: ItemKind, min: number, max: number, uniform = false): Inputs {
  const key = [kind, min, max, uniform].join();
  if (!made.has(key)) made.set(key, inputsFor(kind, min, max, uniform));
  return made.get(key)!;
}
