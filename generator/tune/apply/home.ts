// Where the generated code goes: under a config of the project's, or into a package.
import type { Output } from "../../output.js";
import type { Change } from "./choose.js";
import type { EditedSource } from "./edit/sources.js";
import type { Left } from "./left.js";
import type { TextFile } from "./project/text-file.js";

/** A config or a manifest, with the text that it is to have. */
export interface Setting {
  path: string;
  /** Absent if the file is new. */
  stored: TextFile | undefined;
  text: string;
}

/** Some changes, and all that they need. */
export interface State {
  sources: EditedSource[];
  /** Only those that change. */
  settings: Setting[];
  outputs: Output[];
}

export interface Home {
  /** Gives the changes that would load and compile. The others go to `left`. */
  check(changes: Change[], left: Left[]): Promise<Change[]>;
  /** The disk has to be as apply found it. */
  stateOf(changes: Change[]): Promise<State>;
}
