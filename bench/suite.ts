import type { ClassSet } from "./classes.js";
import { type Host, type Outcome, REFERENCE, type Row } from "./row.js";
import { brackets } from "./rows/brackets.js";
import { capacities } from "./rows/capacities.js";
import { cliffs } from "./rows/cliffs.js";
import { columns } from "./rows/columns.js";
import { deques } from "./rows/deques.js";
import { embedded } from "./rows/embedded.js";
import { growth } from "./rows/growth.js";
import { keyed } from "./rows/keyed.js";
import { lean } from "./rows/lean.js";
import { memory } from "./rows/memory.js";
import { leanMethods, methods } from "./rows/methods.js";
import { normalizer } from "./rows/normalizer.js";
import { parse5 } from "./rows/parse5.js";
import { ranges } from "./rows/ranges.js";
import { records } from "./rows/records.js";
import { storage } from "./rows/storage.js";
import { strings } from "./rows/strings.js";
import { vectors } from "./rows/vectors.js";
import { warm } from "./warm.js";

export interface Group {
  rows: Row[];
  classes: ClassSet;
  /** The real text that its rows read. */
  corpus?: "translations" | "pages";
  /** The engines that it runs on. By default, all. */
  engines?: string[];
  /** For rows whose warm-up is too short to wait for a compiler on another thread. */
  compileInline?: boolean;
  /** For rows that must be the first to use their classes. */
  isCold?: boolean;
}

/** V8 with and without compressed pointers, which is what thresholds and capacities depend on. */
const TWO_LAYOUTS = [REFERENCE, "chromium"];

/** Each group runs in a process of its own. */
export const GROUPS: Record<string, Group> = {
  parse5: { rows: parse5, classes: "parse5", corpus: "pages" },
  lean: { rows: lean, classes: "lean" },
  embedded: { rows: embedded, classes: "embedded" },
  records: { rows: records, classes: "embedded" },
  memory: { rows: memory, classes: "capacities", corpus: "translations" },
  vectors: { rows: vectors, classes: "common" },
  brackets: { rows: brackets, classes: "brackets" },
  capacities: { rows: capacities, classes: "capacities", engines: TWO_LAYOUTS },
  normalizer: { rows: normalizer, classes: "common", corpus: "translations" },
  methods: { rows: methods, classes: "common", compileInline: true },
  leanMethods: { rows: leanMethods, classes: "lean", compileInline: true },
  strings: { rows: strings, classes: "common", corpus: "translations" },
  ranges: { rows: ranges, classes: "common" },
  keyed: { rows: keyed, classes: "common" },
  deques: { rows: deques, classes: "common" },
  columns: { rows: columns, classes: "common" },
  cliffs: { rows: cliffs, classes: "cliffs", isCold: true },
  growth: { rows: growth, classes: "common" },
  storage: { rows: storage, classes: "storage", corpus: "translations", engines: TWO_LAYOUTS },
};

/** The rows of a group whose `group: name` matches `filter`, a regular expression. */
export function selectRows(group: string, filter: string): Row[] {
  const pattern = new RegExp(filter, "i");
  return GROUPS[group]!.rows.filter(({ name }) => pattern.test(`${group}: ${name}`));
}

/** What the bundle of this module runs, in whichever engine. */
export function runGroup(host: Host, group: string, filter: string): Outcome {
  if (!GROUPS[group]!.isCold) warm(host.classes);
  const outcome: Outcome = { results: [], failures: [] };
  for (const { measure, runsOn, ...row } of selectRows(group, filter)) {
    if (runsOn && !runsOn(host.engine)) continue;
    host.collect();
    try {
      outcome.results.push({ group, ...row, ...measure(host) });
    } catch (error) {
      outcome.failures.push(`${group}: ${row.name}: ${error}`);
    }
  }
  return outcome;
}
