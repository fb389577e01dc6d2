import { steadyJson, steadyMember } from "../json/cycles.js";
import { copyFields, copyMembers, type Owner, type SlotNames } from "./slots.js";

type Fields = Record<string, unknown>;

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
    const whole = copyFields<Fields>({}, json, names);
    const members = copyMembers<Fields>({}, this, names, "$toJSON");
    for (const [member] of names) {
      // The base may have a form of its own for a member.
      if (parent.toJSON && member in json) whole[member] = (json as Fields)[member];
      else if (this.toJSON === toJSON) whole[member] = members[member];
      // A subclass's `toJSON` may make a new object, and then only the members can show a cycle.
      else whole[member] = steadyMember(this, member, members[member]);
    }
    return steadyJson(this, key, { ...whole });
  }
  Object.defineProperty(prototype, "toJSON", { value: toJSON, configurable: true, writable: true });
}
