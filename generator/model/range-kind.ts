import { builtinElement, type ElementId } from "./elements.js";
import type { Kind } from "./kind.js";
import { type Field, ownedStorage } from "./storage.js";

function stateFields(typedArray: string): Field[] {
  const note = "The bounds once spilled, in pairs. A large heap has a gap: see `support/ranges`.";
  return [
    { name: "len", type: "number", initial: "0" },
    { name: "heap", type: `${typedArray} | null`, initial: "null", note },
  ];
}

export const RANGE_SET: Kind = {
  template: "range-set",
  roles: ["element"],
  accepts: { what: "integer elements", test: (element) => element.isInteger !== undefined },
  sized: true,
  readBy: ["size", "has"],
  fieldsUpTo: () => 8,
  context(shape) {
    const element = shape.elements[0]!;
    // Bounds are computed with, so they get the user's type only on the way out.
    const plain = builtinElement(element.id as ElementId);
    const [lo, hi] = [ownedStorage("lo", plain, shape), ownedStorage("hi", plain, shape)];
    const isWide = element.primitive === "bigint";
    return {
      element,
      plain,
      type: element.type,
      primitive: element.primitive,
      isWide,
      min: isWide ? "lesser" : "Math.min",
      max: isWide ? "greater" : "Math.max",
      one: element.one,
      lo,
      hi,
      fields: [...stateFields(element.typedArray!), ...lo.fields, ...hi.fields],
    };
  },
};
