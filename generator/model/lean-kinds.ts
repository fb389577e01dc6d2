import { keyedContext } from "./keyed-kinds.js";
import type { Kind, Role } from "./kind.js";
import { SYMBOLS } from "./storage.js";

export const LEAN_ARRAY: Kind = {
  template: "lean-array",
  roles: ["element"],
  defaultElement: "any",
  accepts: { what: '"any" or "f64"', test: ({ id, source }) => !source && /^(any|f64)$/.test(id) },
  sized: true,
  // Past 16, V8 trims the storage of an array that is popped empty.
  capacities: [1, 16],
  isLean: true,
  isFunction: true,
  context: ({ elements: [element], capacity }) => ({
    element,
    type: element!.type,
    slots: Array.from({ length: capacity }, (_, index) => index),
  }),
};

export function leanKeyed(template: string, typeParameters: Role[]): Kind {
  return {
    template,
    roles: [],
    typeParameters,
    sized: true,
    capacities: [0, 32],
    isLean: true,
    fieldsUpTo: () => Infinity,
    context: (shape) => keyedContext(shape, SYMBOLS),
  };
}
