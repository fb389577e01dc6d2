import { nativeCopy } from "./logging.js";

type Methods = Record<string | symbol, { name: string }>;

export interface LeanClass {
  prototype: object;
}

const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

function define(holder: object, key: string | symbol, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, configurable: true });
}

/**
 * Makes `Class` pass for `Native`, whose constructor it never calls, and `Cursor` for its iterator.
 * It gets those of the `newer` methods that this engine has.
 */
export function standIn<Native extends new () => { keys(): object }>(
  Class: LeanClass,
  Cursor: LeanClass,
  name: string,
  Native: Native,
  newer: Record<string, unknown>,
): Native {
  const [ours, theirs] = [Class.prototype, Native.prototype] as [Methods, Methods];
  for (const key of Object.keys(newer)) if (key in theirs) define(ours, key, newer[key]);
  // The built-ins have one function under several keys.
  for (const key of [Symbol.iterator, "keys"]) define(ours, key, ours[theirs[key]!.name]);
  define(ours, "$name", name);
  define(ours, INSPECT, nativeCopy);
  define(Cursor.prototype, INSPECT, (Cursor.prototype as Methods)["$inspected"]);
  Object.setPrototypeOf(ours, theirs);
  Object.setPrototypeOf(Cursor.prototype, Object.getPrototypeOf(new Native().keys()) as object);
  Object.setPrototypeOf(Class, Native);
  return Object.defineProperty(Class, "name", { value: name }) as Native;
}
