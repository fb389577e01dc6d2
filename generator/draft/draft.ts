import type { Member } from "./outline.js";
import type { Scope } from "./scope.js";
import type { Export } from "./support.js";

/** A module as its template gives it, before it is named, pruned and linked. */
export interface Draft {
  /** Its path from `outDir`, with no extension. */
  path: string;
  /** The class or type that it is named for. */
  name: string;
  /** Renders it with that under the name `local`. */
  render(scope: Scope, local: string): string;
  /** Whether it has no name that the user chose, so that none can clash. */
  isPlain?: boolean;
  keeps?(member: Member): boolean;
  /** The exports to keep besides `name`. */
  roots?: Iterable<string>;
  /** What it may import besides support. */
  offered?: Export[];
}
