import type { ClassSpec } from "./spec.js";

/** A config that has been checked. Paths are absolute. */
export interface ProjectSpec {
  root: string;
  outDir: string;
  importExtension: ".js" | ".ts" | "";
  language: "ts" | "js";
  /** Whether classes have `Symbol.toStringTag`. */
  toStringTag: boolean;
  tests: string | undefined;
  classes: ClassSpec[];
}
