// The helpers through which templates reach slots. Each gives an expression or statements.
import { apply } from "../model/pattern.js";
import type { Cell, Place, Storage } from "../model/storage.js";

/** A storage, or one field of its records. */
type Slots = Storage & { only?: number };

function cellsIn({ cells, only }: Slots): Cell[] {
  return only === undefined ? cells : [{ ...cells[only]!, field: undefined }];
}

function plus(expression: string, amount: number): string {
  return amount === 0 ? expression : `${expression} ${amount < 0 ? "-" : "+"} ${Math.abs(amount)}`;
}

/** The place of slot `index` in an array. */
function at(storage: Slots, index: string): Place {
  const { ref, first, offset } = storage.backing!;
  const width = storage.cells.length;
  const start = width === 1 ? index : `(${index}) * ${width}`;
  const cells = storage.only === undefined ? [...storage.cells.keys()] : [storage.only];
  if (typeof offset === "string") return [`${ref}[${offset} + ${start}]`];
  return cells.map((cell) => `${ref}[${plus(start, cell + offset - first * width)}]`);
}

/** A cell as a value. The compiler cannot know that an array has it. */
function valueOf(cell: string): string {
  return cell.endsWith("]") ? `${cell}!` : cell;
}

/** The item at a place. */
function load(storage: Slots, place: Place): string {
  const cells = cellsIn(storage);
  const values = cells.map((cell, i) => apply(cell.load, valueOf(place[i]!)));
  if (cells[0]!.field === undefined) return values[0]!;
  return `new PlainRecord(${values.join(", ")})`;
}

/** Puts a converted item, or the list of its fields, at a place. */
function store(storage: Slots, place: Place, item: string | string[]): string {
  const statements = cellsIn(storage).map(({ field, store }, i) => {
    const value = Array.isArray(item) ? item[i]! : field === undefined ? item : `${item}.${field}`;
    return `${place[i]} = ${apply(store, value)};`;
  });
  return statements.join("\n");
}

/** `storage` for values that are in their stored form already. */
function ofCells(storage: Storage): Storage {
  return { ...storage, cells: storage.cells.map((cell) => ({ ...cell, store: "$0" })) };
}

function move(to: Place, from: Place): string {
  return to.map((cell, i) => `${cell} = ${valueOf(from[i]!)};`).join("\n");
}

function reset(storage: Slots, place: Place): string {
  return cellsIn(storage)
    .map(({ zero }, i) => `${place[i]} = ${zero};`)
    .join("\n");
}

/** The same place, or field, in another container of the class. */
function on(container: string, place: Place | string): Place {
  return [place].flat().map((cell) => cell.replaceAll(/\bthis\./g, () => `${container}.`));
}

/** `code` for `container`, from outside its class. Brackets get past `private`. */
function outside(container: string, code: string): string {
  return code.replace(/\bthis\.(\$[\p{ID_Continue}$]+)/gu, (_, name) => `${container}["${name}"]`);
}

/** The test that `index` is no integer from 0 to below `bound`, spelled out so that it is no call. */
function isNoIndex(index: string, bound: string): string {
  return `typeof ${index} !== "number" || (${index} | 0) !== ${index} || ${index} < 0 || ${index} >= ${bound}`;
}

/** The place of slot `index` in a new array of all the fields. */
function among({ slots }: Storage, index: string): Place {
  return [`[${slots.map(({ place }) => place[0]).join(", ")}][${index}]`];
}

/** The place of slot `index`, unless that takes a search: then its fields have no one name. */
function placeOf(storage: Slots, index: number | string): Place | undefined {
  return storage.backing ? at(storage, String(index)) : storage.slots[index as number]?.place;
}

/** The item in slot `index`, a number or a variable. The method `read` can find any slot. */
function slot(storage: Slots, index: number | string, read: string): string {
  const place = placeOf(storage, index);
  return place ? load(storage, place) : `this.${read}(${index})`;
}

/** Stores `item` in slot `index`, which in fields has to be a number. */
function assign(storage: Slots, index: number | string, item: string): string {
  return store(storage, placeOf(storage, index)!, item);
}

/** Statements as the body of an `if` or a loop. One that is short needs no braces. */
export function block(statements: string): string {
  const body = statements.trim();
  return body.includes("\n") || body.length > 60 ? `{\n${body}\n}` : body;
}

/** Statements after `else`. A lone `if` goes on the chain. */
export function branch(statements: string): string {
  return statements.startsWith("if (") ? statements : block(statements);
}

/** How many slots an array of `length` cells ends after, and the reverse. */
function slotsIn({ cells, backing }: Storage, length: string): string {
  const { first, offset } = backing!;
  if (cells.length === 1) return plus(length, first - Number(offset));
  return plus(`(${plus(length, -Number(offset))}) / ${cells.length}`, first);
}

function cellsFor({ cells, backing }: Storage, slots: string | number): string {
  const before = Number(backing!.offset) - backing!.first * cells.length;
  if (typeof slots === "number") return String(slots * cells.length + before);
  const start = cells.length === 1 ? slots : `(${slots}) * ${cells.length}`;
  return plus(start, before);
}

export const INTRINSICS = {
  ...{ at, load, store, ofCells, move, reset, slot, assign },
  ...{ on, outside, isNoIndex, among, block, branch, slotsIn, cellsFor },
};
