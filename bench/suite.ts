import type { Host, Result, Row } from "./row.js";
import { capacities } from "./rows/capacities.js";
import { columns } from "./rows/columns.js";
import { deques } from "./rows/deques.js";
import { keyed } from "./rows/keyed.js";
import { memory } from "./rows/memory.js";
import { normalizer } from "./rows/normalizer.js";
import { ranges } from "./rows/ranges.js";
import { storage } from "./rows/storage.js";
import { strings } from "./rows/strings.js";
import { vectors } from "./rows/vectors.js";
import { warm } from "./warm.js";

/** Each group runs in a process of its own. */
export const GROUPS: Record<string, Row[]> = {
  memory,
  vectors,
  capacities,
  normalizer,
  strings,
  ranges,
  keyed,
  deques,
  columns,
  storage,
};

/** The groups that read the translations. */
export const NEED_TEXTS = ["memory", "normalizer", "strings", "storage"];

/** The rows of a group whose `group: name` matches `filter`, a regular expression. */
export function selectRows(group: string, filter: string): Row[] {
  return GROUPS[group]!.filter(({ name }) => new RegExp(filter, "i").test(`${group}: ${name}`));
}

/** What the bundle of this module runs, in whichever engine. */
export function runGroup(host: Host, group: string, filter: string): Result[] {
  warm(host.classes);
  return selectRows(group, filter).map(({ measure, ...row }) => {
    host.collect();
    return { group, ...row, ...measure(host) };
  });
}
