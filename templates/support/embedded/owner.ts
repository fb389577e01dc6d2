import { baseWith } from "../core/base.js";
import { addOwnerJson, type WithJson } from "./json.js";
import { addOwnerLogging } from "./logging.js";
import { type Owner, SLOT_NAMES, type SlotNames } from "./slots.js";

/** The base of an Embedded class. It puts members in the place of slots, in JSON and in logs. */
export function ownerBase(names: SlotNames, Parent?: object): new (...args: unknown[]) => WithJson {
  const Base = Parent ? class extends (Parent as new () => object) {} : baseWith();
  const prototype = Base.prototype as Partial<Owner>;
  const value = [...(prototype[SLOT_NAMES] ?? []), ...names];
  Object.defineProperty(prototype, SLOT_NAMES, { value });
  addOwnerJson(prototype, names);
  addOwnerLogging(prototype);
  return Base as never;
}

/** Gives each member a setter that throws. With none, sloppy code would assign in silence. */
export function refuseAssignment(
  Class: { prototype: object },
  name: string,
  names: SlotNames,
): false {
  for (const [member] of names) {
    Object.defineProperty(Class.prototype, member, {
      set() {
        throw new TypeError(
          `${name}.${member} cannot be assigned: call its take(), copyFrom(items) or clear()`,
        );
      },
    });
  }
  return false;
}
