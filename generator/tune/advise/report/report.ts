import type { ElementId } from "../../../model/elements.js";
import type { LeanEntry } from "../../sizing/lean.js";
import type { ListType } from "../../sizing/native.js";

export type { LeanEntry };

export type ClassEntry =
  | { kind: "SmallVec" | "SmallSet"; element: ElementId; capacity: number }
  | { kind: "SmallMap"; key: ElementId; value: ElementId; capacity: number };

export interface EmbeddedEntry {
  kind: "Embedded";
  name: string;
  /** An assignment that the rewrite leaves behind then throws, where it would copy. */
  assignable: false;
  members: Record<string, ClassEntry>;
}

/** One way to hold a site's lists, and what all of them would then take. */
export type Option =
  | { use: "embedded"; bytes: number; entry: EmbeddedEntry }
  | { use: "class"; bytes: number; entry: ClassEntry }
  | { use: "plain"; bytes: number }
  | { use: "lean"; bytes: number; entry: LeanEntry };

/** The Arrays, Sets or Maps in one field of the class that first has it, and of its subclasses. */
export interface Site {
  /** A class's name, or an object literal's keys in braces. */
  owner: string;
  /** It ends in `[]` if the lists are the items of a collection. */
  field: string;
  type: ListType;
  count: number;
  /** What the lists take today, without their items. With `bytesRange`, as far as samples show. */
  bytes: number;
  /** Present if the arrays' spare capacity could not be measured. */
  bytesRange?: [number, number];
  /** How many lists have each length. */
  lengths: Record<string, number>;
  options: Option[];
  /** The option to take, or `keep` if little is at stake. */
  advice: Option["use"] | "keep";
  /** What to know before following the advice. */
  notes: string[];
}

/** Bytes of a heap. Closures include the variables that they keep, but not what those point to. */
export type HeapParts = Record<"closures" | "strings" | "code", number>;

export interface Report {
  /** The live heap at the moment described. */
  heapBytes: number;
  /** The part of it that is in no site. */
  unattributedBytes: number;
  /** The part of that which is lists that no field holds. */
  ownerlessBytes: number;
  /** Some other parts of it, if a snapshot showed them. */
  unattributedParts?: HeapParts;
  /** Largest first. */
  sites: Site[];
  /** The containers for the sites whose advice is `lean`, `embedded` or `class`. */
  config: { containers: (LeanEntry | ClassEntry | EmbeddedEntry)[] };
  /** Present if the census missed something that may matter, so that no advice is no verdict. */
  incomplete?: true;
  /** What the census could not do, and why. */
  notes: string[];
}
