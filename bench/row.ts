import type * as generated from "../generated/index.js";

/** The classes of `classes.ts` by name. Each is typed as the showcase class of its kind. */
export type Classes = Record<string, unknown>;
export type VecClass = typeof generated.SmallVecU32x4;
export type Vec = generated.SmallVecU32x4;

/** The engine that the code is tuned for, and whose figures the docs give in full. */
export const REFERENCE = "node24";

/** What a row needs from the engine that runs it. */
export interface Host {
  engine: string;
  classes: Classes;
  collect(): void;
  usedBytes(): number;
  /** The group's corpus, if it has one. */
  texts: string[];
  /** A script that defines `parse5`, so that each side can load a copy of its own. */
  parse5Source: string;
}

/** A cost for us and for each rival. Less is better. */
export interface Costs {
  ours: number;
  rivals: Record<string, number>;
}

export interface Row {
  name: string;
  unit: "ns" | "ms" | "s" | "bytes" | "MB" | "lines";
  /** The rivals that the main ratio is against. By default, all. */
  baseline?: string[];
  /** Its label in the chart, if it is there. */
  chart?: string;
  /** Its label among the README's bytes, if it is there. */
  headline?: string;
  /** Its label in the summary of docs/performance.md, if it is there. */
  summary?: string;
  /** Its place in the tables of methods, if it is there. */
  method?: { family: string; case: string; operation: string };
  /** For a library that went through advise and apply: the edits, and the MB that they were to save. */
  program?: { title: string; changes: number; predicted: number };
  /** For a side of the benchmark at scale: where it stands in those tables. */
  scale?: { graph: string; nodes: number; side: string; measure: string };
  /** Whether it can run in this engine, such as `node24`. By default it runs in all. */
  runsOn?(engine: string): boolean;
  measure(host: Host): Costs;
}

export type Result = Omit<Row, "measure" | "runsOn"> & Costs & { group: string };

/** What a group's run gives. A row that throws does not cost the others their figures. */
export interface Outcome {
  results: Result[];
  failures: string[];
}
