import type { Kind } from "./kind.js";
import { ownedStorage } from "./storage.js";

export const RANGE_SET: Kind = {
  template: "range-set",
  roles: ["element"],
  accepts: { what: "integer elements", test: (element) => element.isInteger !== undefined },
  sized: true,
  fieldsUpTo: () => 8,
  context(shape) {
    const element = shape.elements[0]!;
    const [lo, hi] = [ownedStorage("lo", element, shape), ownedStorage("hi", element, shape)];
    return { element, type: element.type, lo, hi, fields: [...lo.fields, ...hi.fields] };
  },
};
