import { steadyJson, steadyMember } from "../json/cycles.js";
import { copyFields, copyMembers, type Owner, type SlotNames } from "./slots.js";

export interface WithJson {
  /** The fields, and then the members. A subclass may return anything, as `JSON.parse` may. */
  toJSON(key?: string): ReturnType<JSON["parse"]>;
}

/** Gives `prototype` a `toJSON` that has members in the place of slots. */
export function addOwnerJson(prototype: object, names: SlotNames): void {
  const parent = Object.getPrototypeOf(prototype) as {
    toJSON?(this: Owner, key?: string): unknown;
  };
  function toJSON(this: Owner, key?: string): unknown {
    const json = parent.toJSON ? parent.toJSON.call(this, key) : { ...this };
    if (typeof json !== "object" || json === null || Array.isArray(json)) return json;
    const whole = copyFields<Record<string, unknown>>({}, json, names);
    const members = copyMembers<Record<string, unknown>>({}, this, names, "$toJSON");
    // A subclass's `toJSON` may make an object of its own, so that only the members can show a cycle.
    const isWrapped = this.toJSON !== toJSON;
    for (const [member] of names) {
      // The base may have a form of its own for a member.
      const isGiven = parent.toJSON && member in json;
      const given = (json as Record<string, unknown>)[member];
      whole[member] = isGiven
        ? given
        : isWrapped
          ? steadyMember(this, member, members[member])
          : members[member];
    }
    return steadyJson(this, key, { ...whole });
  }
  Object.defineProperty(prototype, "toJSON", { value: toJSON, configurable: true, writable: true });
}
