import type { KindName, Shape } from "./kinds.js";

/** One class to generate. */
export interface ClassSpec extends Shape {
  name: string;
  kind: KindName;
}
