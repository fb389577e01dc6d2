import { steadyJson } from "../json/cycles.js";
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
    const whole = copyMembers(copyFields({}, json, names), this, names, "$toJSON");
    return steadyJson(this, key, { ...whole });
  }
  Object.defineProperty(prototype, "toJSON", { value: toJSON, configurable: true, writable: true });
}
