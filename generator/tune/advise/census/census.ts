// What a census records. It is plain data, since it passes from the program to the command as JSON.
import type { Held } from "../../probe/items.js";
import type { Lengths, ListType } from "../../sizing/native.js";

export type { Held, ListType };

export interface Owner {
  /** Tells apart owners of one name, and is the same in every census of a run. */
  id: string;
  name: string;
  /** A `collection` holds lists as its items or under arbitrary keys, and so has no fields. */
  form: "class" | "literal" | "collection";
  /** The class that it extends. */
  base?: string;
  /** Those of its subclasses too. */
  instances: number;
  /** Whether the source of its class has no white space that it could do without. */
  isTerse?: boolean;
}

export interface Lists extends Lengths {
  id: string;
  /** How many times their least size a sample of these Sets took, if it was more. */
  roominess?: number;
}

export interface CountedSite extends Lists {
  owner: Owner;
  field: string;
  /** A Map's key and value, or the one element of an Array or Set. */
  held: Held[];
  /** How many times a list with items turned up in a second place. */
  shared: number;
  /** Whether the field also holds things other than such lists, `null` and `undefined`. */
  mixed: boolean;
}

export interface Census {
  heapBytes: number;
  /** The least that the objects other than lists can take. */
  objectBytes: number;
  sites: CountedSite[];
  /** The lists of the sites too small to name. */
  minor: Lists[];
  /** The lists that no field or collection holds. */
  ownerless: Lists[];
}
