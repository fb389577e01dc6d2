import { KINDS } from "../model/kinds.js";
import type { ClassSpec } from "../model/spec.js";

/** What `checkContainer` needs to know of a class. */
export function testShape({ kind, elements, capacity }: ClassSpec): object {
  const { roles, sized } = KINDS[kind];
  // A type of the user's is opaque to its container, just as a type parameter is.
  const types = elements.map(({ id, source }, index) => [roles[index], source ? "any" : id]);
  return { kind, ...Object.fromEntries(types), ...(sized && { capacity }) };
}
