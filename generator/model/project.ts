import type { ClassSpec } from "./spec.js";

/** A config that has been checked. Paths are absolute. */
export interface ProjectSpec {
  root: string;
  outDir: string;
  importExtension: ".js" | ".ts" | "";
  language: "ts" | "js";
  /** Whether classes have `Symbol.toStringTag`. */
  toStringTag: boolean;
  module: "esm" | "commonjs";
  /** The user's text for the top of every file, as written. */
  header: string;
  tests: string | undefined;
  testRunner: "vitest" | "jest" | "node";
  classes: ClassSpec[];
}
