import { baseWith } from "../core/base.js";
import { type Shown, addPrinting } from "../core/inspect.js";

/** The names of an owner's slots, by member. */
export type SlotNames = readonly (readonly [member: string, ...slots: string[]])[];

interface View {
  $toJSON(): unknown;
  $inspected(shown: Shown): unknown;
}

type Owner = Record<string, View>;

/** A copy of `fields` that has no slots, and each of the owner's members as `show` gives it. */
function withMembers(
  fields: object,
  owner: Owner,
  names: SlotNames,
  show: (view: View) => unknown,
): object {
  const copy = {};
  for (const key of Reflect.ownKeys(fields)) {
    if (names.some((row) => row.indexOf(key as string) >= 0)) continue;
    Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(fields, key)!);
  }
  for (const [member] of names) {
    Object.defineProperty(copy, member, { value: show(owner[member]!), enumerable: true });
  }
  return copy;
}

/** The base of an Embedded class. It puts members in the place of slots, in JSON and in logs. */
export function ownerBase<Class>(names: SlotNames, Parent?: Class): Class {
  const parent = Parent as (new () => { toJSON?(key: string): unknown }) | undefined;
  const Base = parent ? class extends parent {} : baseWith();
  const inherited = (Base.prototype as { toJSON?: (this: unknown, key: string) => unknown }).toJSON;
  function toJSON(this: Owner, key: string): unknown {
    const json = inherited ? inherited.call(this, key) : { ...this };
    const hasFields = typeof json === "object" && json !== null && !Array.isArray(json);
    return hasFields ? { ...withMembers(json, this, names, (view) => view.$toJSON()) } : json;
  }
  Object.defineProperty(Base.prototype, "toJSON", {
    value: toJSON,
    configurable: true,
    writable: true,
  });
  addPrinting<Owner>(
    Base.prototype as object,
    (owner) => owner.constructor.name,
    (owner, shown) => withMembers(owner, owner, names, (view) => view.$inspected(shown)),
  );
  return Base as Class;
}
