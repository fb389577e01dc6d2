/** An item of any kind, typed as a number so that one operation serves all. */
export type Item = number;
export type ItemKind = "u32" | "number" | "string" | "object" | "letter";

/**
 * One step's work on a container. Half of the time `x` is among its items, `i` is a position in it,
 * `items` is an array of its contents, and `twin` is a container with the same or overlapping ones.
 * An edit must leave the contents as they were.
 */
export type Step<T, X = Item> = (container: T, x: X, i: number, items: X[], twin: T) => unknown;

export interface Operation<Ours, Plain, X = Item> {
  ours: Step<Ours, X>;
  /** The same work on the built-in, if it is written differently. */
  plain?: Step<Plain, X>;
  /** Containers that are at the case's largest size, or that repeat one item. */
  pool?: "full" | "uniform";
  /** A member that only some of the family's other classes have. */
  needs?: string;
  /** It takes microseconds, and so gets shorter passes. */
  slow?: boolean;
}

export type Operations<Ours, Plain = Ours, X = Item> = Record<
  string,
  Step<Ours, X> | Operation<Ours, Plain, X>
>;

/** What one side's operations close over. */
export interface Kit<Class> {
  /** The generated class, or the built-in. */
  C: Class;
  /** Turns an item into a small integer. */
  w(item: Item): number;
}

export interface Case {
  name: string;
  className: string;
  kind: ItemKind;
  sizes: [min: number, max: number];
}

export type Table = (kit: Kit<never>) => Operations<never, never, never>;

/** Operations, and the cases to run them on. `tables` and `makePlain` are copied with `fresh`. */
export interface Family {
  title: string;
  rival: string;
  Native: { prototype: object };
  tables: Table[];
  make(Class: never, items: Item[]): unknown;
  makePlain(items: Item[]): unknown;
  cases: Case[];
  /** Other classes, which run each operation before it is timed. */
  others: Record<string, ItemKind>;
  /** Operations named after a member that some engines' built-in lacks. */
  recent?: string[];
  /** Whether an edit may change the order of the items. */
  unordered?: boolean;
}
