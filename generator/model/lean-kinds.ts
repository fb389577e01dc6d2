import type { Kind, Role, Shape } from "./kind.js";
import { unrolled } from "./storage.js";

function indexesTo(capacity: number): number[] {
  return Array.from({ length: capacity }, (_, index) => index);
}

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
    slots: indexesTo(capacity),
  }),
};

export function leanObject(hasPrototype: boolean): Kind {
  return {
    template: "lean-object",
    roles: [],
    sized: true,
    capacities: [0, 16],
    isLean: true,
    isFunction: true,
    context: ({ capacity }) => ({ hasPrototype, slots: indexesTo(capacity) }),
  };
}

/** What the templates in `templates/lean` read. A set's values are in the fields of a map's keys. */
function keyedContext({ elements: [key, value], capacity }: Shape): object {
  const bits = 32 - Math.clz32(capacity);
  const lanes = [{ lane: "key", type: key!.type }];
  if (value) lanes.push({ lane: "value", type: value.type });
  const Native = value ? "Map" : "Set";
  return {
    isMap: value !== undefined,
    Native,
    native: `${Native}<${lanes.map(({ type }) => type).join(", ")}>`,
    put: value ? "set" : "add",
    key: value ? "key" : "value",
    keyType: key!.type,
    valueType: (value ?? key)!.type,
    parameters: value ? `key: ${key!.type}, value: ${value.type}` : `value: ${key!.type}`,
    entry: value ? "key, value" : "value",
    lanes,
    slots: indexesTo(capacity),
    tree: unrolled(indexesTo(capacity).map(() => [])).tree,
    bits,
    mask: 2 ** bits - 1,
  };
}

export function leanKeyed(typeParameters: Role[]): Kind {
  return {
    template: "lean-keyed",
    roles: [],
    typeParameters,
    sized: true,
    capacities: [0, 32],
    isLean: true,
    context: keyedContext,
  };
}
