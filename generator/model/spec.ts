import type { KindName, Shape } from "./kinds.js";

/** One class to generate. */
export interface ClassSpec extends Shape {
  name: string;
  kind: KindName;
}

/** A config that has been checked. Paths are absolute. */
export interface ProjectSpec {
  root: string;
  outDir: string;
  importExtension: ".js" | ".ts" | "";
  language: "ts" | "js";
  tests: string | undefined;
  classes: ClassSpec[];
}
