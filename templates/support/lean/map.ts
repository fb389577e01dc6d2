import { checkFunction } from "../core/checks.js";
import { type LeanClass, standIn } from "./stand-in.js";

type Access = Record<"get" | "has" | "set", (key: unknown, value?: unknown) => unknown>;

/** Makes `Class` pass for Map. */
export function asMap(Class: LeanClass, Cursor: LeanClass, name: string): MapConstructor {
  // As the built-in does, these pass by what a subclass overrides.
  const { get, has, set } = Class.prototype as Access;
  return standIn(Class, Cursor, name, Map, {
    getOrInsert(key: unknown, value: unknown): unknown {
      if (!has.call(this, key)) set.call(this, key, value);
      return get.call(this, key);
    },
    getOrInsertComputed(key: unknown, create: (key: unknown) => unknown): unknown {
      checkFunction(name, "getOrInsertComputed", create);
      if (!has.call(this, key)) set.call(this, key, create(key === 0 ? 0 : key));
      return get.call(this, key);
    },
  });
}
