// The text that goes around an expression: `[]` becomes ` $smallgen([],17/*$smallgen*/)`.
// It starts with a name, which cannot join the line before as a parenthesis would.
import { WRAPPER } from "./names.js";

/** The id for a list that is about to be emptied, or an object to lose a key. Those of sites follow. */
export const EMPTIED = 0;

export const OPENING = ` ${WRAPPER}(`;

export function closing(id: number): string {
  return `,${id}/*${WRAPPER}*/)`;
}

const INSERTED = / \$smallgen\(|,\d+\/\*\$smallgen\*\/\)/g;

export function isWrapped(code: string): boolean {
  return code.includes(OPENING);
}

/** The code as it was written. */
export function unwrapped(code: string): string {
  return code.includes(`/*${WRAPPER}*/`) ? code.replace(INSERTED, "") : code;
}
