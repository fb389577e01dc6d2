// Where slot `i` lives. A slot is one cell, or a cell for each field of a record.
import type { Element } from "./elements.js";
import { apply, type Pattern } from "./pattern.js";

export type Layout = "fields" | "array";

/** The most cells that are unrolled. Engines keep few more properties than this in the object. */
export const MAX_FIELD_CAPACITY = 128;

/** Above this, a typed array is smaller than a plain one and its slow allocation matters less. */
const MAX_PLAIN_CAPACITY = 64;

/** A property that holds state. `name` follows `$`, which marks what subclasses must leave alone. */
export interface Field {
  name: string;
  type: string;
  initial: string;
  note?: string;
}

/** How one cell of each slot is kept. */
export interface Cell {
  /** The record's field, if it is one. */
  field?: string;
  type: string;
  zero: string;
  /** From a converted value to the cell's own form, and back. */
  store: Pattern;
  load: Pattern;
  /** Whether it holds fractions. */
  isFloat?: boolean;
}

/** The cells of one slot, as expressions that can be assigned to. */
export type Place = string[];

export interface Slot {
  index: number;
  place: Place;
  previous?: Place;
  next?: Place;
}

/** A binary search for the slot of an index. It measures faster than a `switch`. */
export type Tree = Slot | { middle: number; low: Tree; high: Tree };

/** The array of the layout `array`. Cell `c` of slot `i` is at `(i - first) * width + c + offset`. */
export interface Backing {
  ref: string;
  type: string;
  typed: boolean;
  holdsFloats: boolean;
  first: number;
  offset: number | string;
  /** A new array of `$0` cells. */
  allocate: Pattern;
}

export interface Storage {
  /** A file in `templates/storage`. */
  layout: Layout | "packed";
  capacity: number;
  cells: Cell[];
  fields: Field[];
  /** The unrolled slots, or for `packed` the words with the index of their first item. */
  slots: Slot[];
  tree?: Tree;
  backing?: Backing;
  /** Whether vacated slots are set to zero. */
  resets: boolean;
}

/** How a method reaches the field `name`. */
export function fieldRef(name: string, member: string | undefined): string {
  return member === undefined ? `this.$${name}` : `this.$owner.${member}$${name}`;
}

function cellsOf(element: Element, form: (scalar: Element) => Element["packed"]): Cell[] {
  return (element.record?.fields ?? [{ name: undefined, element }]).map((part) => {
    const { primitive, zero, brand = "$0", isBoxed: isFloat } = part.element;
    const { store = "$0", load = "$0" } = form(part.element) ?? {};
    return { field: part.name, type: primitive, zero, store, load: apply(brand, load), isFloat };
  });
}

function treeOf(slots: Slot[]): Tree | undefined {
  if (slots.length <= 1) return slots[0];
  const half = slots.length >> 1;
  const [low, high] = [treeOf(slots.slice(0, half))!, treeOf(slots.slice(half))!];
  return { middle: slots[half]!.index, low, high };
}

/** The slots at `places`, whose indexes are `step` apart. */
export function unrolled(places: Place[], step = 1): Pick<Storage, "slots" | "tree"> {
  const slots = places.map((place, i) => {
    return { index: i * step, place, previous: places[i - 1], next: places[i + 1] };
  });
  return { slots, tree: treeOf(slots) };
}

/** A field for each cell, named from `stem` or from the record's fields. */
export function fieldStorage(
  stem: string,
  element: Element,
  capacity: number,
  member?: string,
): Storage {
  const cells = cellsOf(element, (scalar) => scalar.compact);
  const rows = Array.from({ length: capacity }, (_, index) =>
    cells.map(({ field, type, zero }): Field => {
      return { name: `${field === undefined ? stem : `${field}_`}${index}`, type, initial: zero };
    }),
  );
  const fields = rows.flat();
  if (fields[0]) fields[0].note = element.compact?.note;
  const places = rows.map((row) => row.map(({ name }) => fieldRef(name, member)));
  return { layout: "fields", capacity, cells, fields, ...unrolled(places), resets: true };
}

/** Three 8-bit items in each field. */
export function packedStorage(element: Element, capacity: number, member?: string): Storage {
  const fields = Array.from({ length: Math.ceil(capacity / 3) }, (_, index): Field => {
    return { name: `word${index}`, type: "number", initial: "0" };
  });
  fields[0]!.note = "Three items to a field, the first lowest. A fourth would box it in browsers.";
  const places = fields.map(({ name }) => [fieldRef(name, member)]);
  const cells = cellsOf(element, (scalar) => scalar.packed);
  return { layout: "packed", capacity, cells, fields, ...unrolled(places, 3), resets: true };
}

/** Cells that share a plain array share its type and its zero too. */
function sharedCells(cells: Cell[]): Cell[] {
  const mixed = cells.some(({ type }) => type !== cells[0]!.type);
  if (!mixed) return cells;
  return cells.map((cell) => {
    return { ...cell, type: "unknown", zero: "0", load: apply(cell.load, `$0 as ${cell.type}`) };
  });
}

function holdsFloats(cells: Cell[]): boolean {
  return cells[0]!.type === "number" && cells.some(({ isFloat }) => isFloat);
}

function inArray(cells: Cell[], capacity: number, backing: Partial<Backing>): Storage {
  const { type } = cells[0]!;
  const allocate = holdsFloats(cells) ? "numberArray($0)" : `Array<${type}>($0)`;
  const plain = { type: `${type}[]`, typed: false, holdsFloats: holdsFloats(cells), allocate };
  return {
    layout: "array",
    capacity,
    cells,
    fields: [],
    slots: [],
    backing: { ref: "", first: 0, offset: 0, ...plain, ...backing },
    resets: true,
  };
}

/** An array of zeros that comes from no allocation site: see `templates/support/core/arrays.ts`. */
function plainZeros(cells: Cell[], count: number): string {
  const { type, zero } = cells[0]!;
  // An owner with a base makes its slots where no type parameter is in scope.
  const named = zero.endsWith("as never") ? "never" : type;
  if (count > MAX_PLAIN_CAPACITY) return `Array<${named}>(${count}).fill(${zero})`;
  if (holdsFloats(cells)) return `floatZeros(${count})`;
  // Either is several times faster than `fill`.
  const zeros = Array(count).fill(zero).join();
  return type === "number" && count > 0 ? `[${zeros}].slice()` : `exactArray(${zeros})`;
}

/** One array for all slots, in the field `name`. */
export function arrayStorage(
  name: string,
  element: Element,
  capacity: number,
  member?: string,
): Storage {
  const typed = capacity > MAX_PLAIN_CAPACITY ? element.typedArray : undefined;
  const cells = sharedCells(cellsOf(element, (scalar) => (typed ? undefined : scalar.compact)));
  const storage = inArray(cells, capacity, {
    ref: fieldRef(name, member),
    ...(typed && { type: typed, typed: true, allocate: `new ${typed}($0)` }),
  });
  const initial = typed ? `new ${typed}(${capacity})` : plainZeros(cells, capacity * cells.length);
  return { ...storage, fields: [{ name, type: storage.backing!.type, initial }] };
}

/** The slots from `first` on, in the array `ref`, after `offset` cells of something else. */
export function restStorage(element: Element, first: number, offset: number, ref: string): Storage {
  const cells = cellsOf(element, ({ compact, isInt32 }) => {
    // The array is made with holes. Unless a read is made an integer, each pays for `undefined`.
    return compact ?? (isInt32 ? { store: "$0", load: "$0 | 0" } : undefined);
  });
  return inArray(sharedCells(cells), 0, { ref, first, offset });
}

/** Slots in the caller's array, from `$start` on. Numbers keep their own form and stay put. */
export function borrowedStorage(element: Element): Storage {
  const { primitive, typedArray, zero } = element;
  const storage = inArray(
    cellsOf(element, () => undefined),
    0,
    {
      ref: "this.$backing",
      offset: "this.$start",
      type: typedArray ? `${typedArray} | ${primitive}[]` : `${primitive}[]`,
      allocate: typedArray ? `new ${typedArray}($0)` : `Array<${primitive}>($0).fill(${zero})`,
    },
  );
  return { ...storage, resets: element.isReference === true };
}

/** Slots that a container owns, named from `stem`. */
export function ownedStorage(
  stem: string,
  element: Element,
  { capacity, storage, member }: { capacity: number; storage: Layout; member?: string },
): Storage {
  if (storage === "fields") return fieldStorage(stem, element, capacity, member);
  return arrayStorage(`${stem}Slots`, element, capacity, member);
}

/** The same slots, seen as those of one field of the record. */
export function narrowed(storage: Storage, cell: number): Storage & { only: number } {
  const places = storage.slots.map(({ place }) => [place[cell]!]);
  return { ...storage, ...unrolled(places), only: cell };
}
