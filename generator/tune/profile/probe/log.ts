// What passes from the probe to the command. Each thread has a file, and adds each finding at once
// as a line of JSON, since a signal may end it at any time.
import { createHash } from "node:crypto";
import { writeSync } from "../../probe/files.js";
import type { Held } from "../../probe/items.js";
import type { SiteType } from "../../sizing/native.js";

/** How an expression is written. The name after `new` may be any. */
export type Form = "[]" | "[first]" | "new X()" | "new X(items)" | "{}" | "no prototype";

/** A line and a column in the code that ran, counted from 1. */
export type Place = [line: number, column: number, form: Form];

export interface Module {
  file: string;
  /** Of the code that ran, which a loader may have changed. */
  hash: string;
  /** What its `sourceMappingURL` comment says. */
  map?: string;
  /** The id of its first site. The others follow. */
  first: number;
  places: Place[];
}

/** What one expression has alive. */
export interface CountedSite {
  id: number;
  type: SiteType;
  /** Pairs of a longest length so far, and how many have it. */
  lengths: [number, number][];
  /** Triples of a longest length, a shorter one, and how many have that one now. */
  shrunk: [number, number, number][];
  /** How many had their `length` set to 0, or as objects had a key deleted. */
  emptied: number;
  /** How many no earlier census saw. */
  fresh: number;
  /** How many it has made so far, and how many of those a census saw. */
  made: number;
  lasted: number;
  /** How many hidden classes its objects would need. */
  classes?: number;
  /** The share of what it has made since the last census that added to what is alive. */
  kept: number;
  /** Of its items, or a Map's keys. */
  held: Held;
  /** How many times their least size its Sets take. */
  roominess?: number;
  /** Whether it has made other things too. */
  isMixed: boolean;
}

export interface Progress {
  /** The most that the heap has held since the last census, with its garbage. */
  usedBytes: number;
  /** How many each site that a census has listed has made since the last one. */
  made: Record<number, number>;
  /** How long the program has run, without the time spent looking at it. */
  ms: number;
}

export interface Census extends Progress {
  heapBytes: number;
  sites: CountedSite[];
}

/** So many of a site's, which census `born` was the first to see, have grown longer than ever. */
export type Growth = [id: number, born: number, from: number, to: number, count: number];

/** Code that ran unwatched: a file that was not parsed, what one imports, or what one gave to `node:vm`. */
export interface Missed {
  why: "syntax" | "imports" | "vm";
  file: string;
}

export type Line =
  | { module: Module }
  | { census: Census }
  | { progress: Progress }
  | { grown: Growth[] }
  | { missed: Missed }
  | { failure: string };

export type Log = (line: Line) => void;

export function logTo(descriptor: number): Log {
  return (line) => {
    try {
      writeSync(descriptor, `\n${JSON.stringify(line)}`);
    } catch {
      // A full disk is no reason to stop the program.
    }
  };
}

/** Tells texts apart, but not by a byte-order mark, which only some loaders drop. */
export function hashOf(text: string): string {
  return createHash("sha256")
    .update(text.replace(/^\ufeff/, ""))
    .digest("hex")
    .slice(0, 16);
}
