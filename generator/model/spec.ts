import type { ImportSource } from "./import-source.js";
import type { Shape } from "./kind.js";
import type { KindName } from "./kinds.js";

/** A container class, or the view of an Embedded member. */
export interface ContainerSpec extends Shape {
  name: string;
  kind: KindName;
  /** The public members and slice functions to keep. By default, all. */
  methods?: string[];
  arrayLike?: boolean;
}

/** A base class whose fields are the slots of several containers. */
export interface EmbeddedSpec {
  name: string;
  kind: "Embedded";
  members: (ContainerSpec & { member: string })[];
  base?: ImportSource;
  /** Whether the members have setters. */
  assignable: boolean;
  /** Whether `base` leaves members for a subclass to implement. */
  isAbstract: boolean;
}

/** One class that the index exports. */
export type ClassSpec = ContainerSpec | EmbeddedSpec;

export function containersOf(spec: ClassSpec): ContainerSpec[] {
  return spec.kind === "Embedded" ? spec.members : [spec];
}
