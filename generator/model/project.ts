import type { ClassSpec } from "./spec.js";

/** A config that has been checked. Paths are absolute. */
export interface ProjectSpec {
  root: string;
  outDir: string;
  importExtension: ".js" | ".ts" | "" | ".mjs" | ".cjs";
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

/** The ending of the modules that are written. */
export function endingFor({
  language,
  importExtension,
}: Pick<ProjectSpec, "language" | "importExtension">): string {
  return /^\.[cm]js$/.test(importExtension) ? importExtension : `.${language}`;
}

export function declarationEnding(ending: string): string {
  return `.d${ending.replace(/js$/, "ts")}`;
}
