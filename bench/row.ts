import type * as generated from "../generated/index.js";

/** The classes of `classes.ts` by name. Each is typed as the showcase class of its kind. */
export type Classes = Record<string, unknown>;
export type VecClass = typeof generated.SmallVecU32x4;
export type Vec = generated.SmallVecU32x4;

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
  unit: "ns" | "ms" | "bytes" | "MB" | "lines";
  /** The least ratio aimed at on Node 20, against the best of `baseline`. */
  target?: number;
  /** The most that our own cost should be on Node 20. */
  atMost?: number;
  /** The rivals that the main ratio is against. By default, all. */
  baseline?: string[];
  /** Its label in the chart, if it is there. */
  chart?: string;
  /** Its label among the README's bytes, if it is there. */
  headline?: string;
  /** Its label in the summary of docs/performance.md, if it is there. */
  summary?: string;
  /** Its place in the tables of methods, if it is there. */
  method?: { family: string; case: string; operation: string; meanTarget?: number };
  /** For a library that went through advise and apply: the edits, and the MB that they were to save. */
  program?: { title: string; changes: number; predicted: number };
  /** Whether it can run in this engine, such as `node20`. By default it runs in all. */
  runsOn?(engine: string): boolean;
  measure(host: Host): Costs;
}

export type Result = Omit<Row, "measure" | "runsOn"> & Costs & { group: string };

/** What a group's run gives. A row that throws does not cost the others their figures. */
export interface Outcome {
  results: Result[];
  failures: string[];
}
