/** The names of an owner's slots, by member. */
export type SlotNames = readonly (readonly [member: string, ...slots: string[]])[];

/** Where a prototype has the names of its own Embedded class and of those that it inherits from. */
export const SLOT_NAMES: unique symbol = /* @__PURE__ */ Symbol.for("smallgen.slots");

export interface Owner {
  [SLOT_NAMES](): SlotNames;
  readonly toJSON: unknown;
  readonly [member: string]: unknown;
}

/** Gives an instance its slots. Reading a member of a prototype must not add any to share. */
export function addSlots(owner: object, slots: object): object {
  const isPrototype = (owner.constructor as { prototype?: object }).prototype === owner;
  return isPrototype ? slots : Object.assign(owner, slots);
}

/** Defines on `copy` the own properties of `fields` that are no members or slots. */
export function copyFields<Copy extends object>(
  copy: Copy,
  fields: object,
  names: SlotNames,
): Copy {
  for (const key of Reflect.ownKeys(fields)) {
    if (names.some((row) => row.indexOf(key as string) >= 0)) continue;
    Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(fields, key)!);
  }
  return copy;
}

/** Defines each member on `copy`, as its view's method `hook` gives it. */
export function copyMembers<Copy extends object>(
  copy: Copy,
  owner: Owner,
  names: SlotNames,
  hook: "$toJSON" | "$inspected",
  argument?: unknown,
): Copy {
  for (const [member] of names) {
    // A subclass may have put something else in a member's place.
    const view = owner[member] as
      Record<string, ((argument: unknown) => unknown) | undefined> | null | undefined;
    const value = view?.[hook]?.(argument) ?? view;
    Object.defineProperty(copy, member, { value, enumerable: true });
  }
  return copy;
}
