import type { Anchor, At } from "../../apply/locate/anchor.js";
import type { LeanEntry } from "../../sizing/lean.js";
import type { SiteType } from "../../sizing/native.js";

/** What one expression has alive. */
export interface Site {
  at: At;
  /** The dependency that it is in. */
  package?: string;
  version?: string;
  /** The folder of the package that it is in, if that is another of a workspace. */
  workspace?: string;
  /** Where the source puts the collection, if it shows that. */
  owner?: string;
  field?: string;
  type: SiteType;
  count: number;
  /** What they take today, without their items. */
  bytes: number;
  /** How many have each length at their longest. An object's is its number of keys. */
  lengths: Record<string, number>;
  /** Present for Maps whose keys may be objects. */
  hasObjectKeys?: true;
  /** The lean kind that apply would choose, and what they would then take. */
  options: { use: "lean"; bytes: number; entry: LeanEntry }[];
  /** What they would take at each capacity that is worth an edit. */
  leanBytes?: Record<string, number>;
  advice: "lean" | "keep";
  notes: string[];
  /** What apply knows the expression by, once its file has changed. */
  anchor?: Anchor;
}

export interface Report {
  /** The live heap at the moment described, without the probe. */
  heapBytes: number;
  /** The part of it that is in no site. */
  unattributedBytes: number;
  /** Largest first. */
  sites: Site[];
  /** The lean kinds for the project's own sites. */
  config: { containers: LeanEntry[] };
  /** Present if the run missed something that may matter, so that no advice is no verdict. */
  incomplete?: true;
  notes: string[];
}

/** What following a site's advice saves. */
export function saving({ advice, bytes, options }: Site): number {
  return advice === "lean" ? bytes - options[0]!.bytes : 0;
}
