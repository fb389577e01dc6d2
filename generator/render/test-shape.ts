import type { Element } from "../model/elements.js";
import { KINDS } from "../model/kinds.js";
import type { ClassSpec } from "../model/spec.js";
import { keptMembers } from "../draft/container-draft.js";

/** A type of the user's is opaque to its container, just as a type parameter is. */
function elementShape({ id, record }: Element): unknown {
  if (!record) return id === "imported" ? "any" : id;
  const fields = record.fields.map(({ name, element }) => [name, elementShape(element)]);
  return { record: record.name, fields: Object.fromEntries(fields) };
}

/** What `checkContainer` needs to know of a class. */
export function testShape(spec: ClassSpec): object {
  if (spec.kind === "Embedded") {
    const members = Object.fromEntries(spec.members.map((one) => [one.member, testShape(one)]));
    const { kind, base, assignable } = spec;
    return { kind, members, ...(base && { extends: true }), ...(!assignable && { assignable }) };
  }
  const { kind, elements, capacity, methods, arrayLike } = spec;
  const { roles, sized } = KINDS[kind];
  return {
    kind,
    ...Object.fromEntries(elements.map((element, index) => [roles[index], elementShape(element)])),
    ...(sized && { capacity }),
    ...(methods && { methods: keptMembers(spec) }),
    ...(arrayLike && { arrayLike }),
  };
}
