import { type Element, scalarsOf } from "./elements.js";
import { type Layout, MAX_FIELD_CAPACITY } from "./storage.js";

/** The entry keys that name element types. */
export type Role = "element" | "key" | "value";

/** A class's three axes, as a kind needs them. `elements` follow the kind's `roles`. */
export interface Shape {
  elements: Element[];
  capacity: number;
  storage: Layout;
  /** For the view of an Embedded member: the member's name. Its fields are the owner's. */
  member?: string;
}

export interface Kind {
  /** A file in `templates/kinds`. */
  template: string;
  roles: Role[];
  /** The roles of its type parameters, if an entry names no elements. */
  typeParameters?: Role[];
  /** The element of an entry that names none. Without it, an entry must. */
  defaultElement?: "any";
  /** Limits the element types. */
  accepts?: { what: string; test(element: Element): boolean };
  takesRecords?: boolean;
  /** False if the capacity comes at run time. */
  sized: boolean;
  /** The least and the greatest capacity, if it has limits of its own. */
  capacities?: [number, number];
  /** Whether it stands in for a built-in, and so has no members or options of ours. */
  isLean?: boolean;
  /** Whether it is a function, whose name starts in lower case. */
  isFunction?: boolean;
  /** Whether it is a vector or a deque, which `arrayLike` and the slice functions are for. */
  isList?: boolean;
  embeddable?: boolean;
  /** The public members that a method reads on its operand, which may be of the same class. */
  operandReads?: Record<string, string[]>;
  /** The public members by which other code tells what it is and what it holds. */
  readBy?: string[];
  /** The largest capacity at which `auto` storage is fields. Absent if there is no choice. */
  fieldsUpTo?(elements: Element[]): number;
  /** What the template reads, besides the names. */
  context(shape: Shape): object;
  /** The support names that `index.ts` passes on. */
  exports?: string[];
}

/** The thresholds are measured: see "Storage" in docs/performance.md. */
export function slotsUpTo(limit: number, packedLimit = limit): Kind["fieldsUpTo"] {
  return (elements) => {
    if (elements.flatMap(scalarsOf).some((element) => element.isBoxed)) return 3;
    const width = scalarsOf(elements[0]!).length;
    if (width > 1) return Math.min(limit, Math.floor(MAX_FIELD_CAPACITY / 2 / width));
    return elements[0]!.packed ? packedLimit : limit;
  };
}
