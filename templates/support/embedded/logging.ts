import { INSPECT, type Inspect, type InspectOptions, printOnce, shownBy } from "../core/inspect.js";
import { copyFields, copyMembers, type Owner, SLOT_NAMES } from "./slots.js";

type Logger = (
  this: Owner,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
) => unknown;

/** A copy of what a built-in base keeps outside its properties. */
function builtinPartOf(owner: object): object {
  if (Array.isArray(owner)) return [];
  if (owner instanceof Map) return new Map(owner);
  if (owner instanceof Set) return new Set(owner);
  if (owner instanceof Date) return new Date(owner);
  if (owner instanceof RegExp) return new RegExp(owner);
  return owner instanceof Error ? new Error() : {};
}

/** What logs as `owner` would if it had no slots. */
function withoutSlots(owner: Owner): object {
  const copy = copyFields(builtinPartOf(owner), owner, owner[SLOT_NAMES]);
  // Its getter works on the original alone.
  if (owner instanceof Error) Reflect.defineProperty(copy, "stack", { value: owner.stack });
  // So may inherited getters, which is why they are read there.
  const prototype = new Proxy(Object.create(Object.getPrototypeOf(owner) as object) as object, {
    get: (_, key): unknown => (key === INSPECT ? undefined : Reflect.get(owner, key)),
  });
  return Object.setPrototypeOf(copy, prototype) as object;
}

/** Makes an owner log as its base would, with members in the place of slots. */
export function addOwnerLogging(prototype: object): void {
  const inherited = (prototype as { [INSPECT]?: Logger })[INSPECT];
  // That of an Embedded base shows all the members already.
  if (inherited && SLOT_NAMES in inherited) return;
  const value: Logger = function (depth, options, inspect) {
    const show = (shown: unknown): string => inspect(shown, { ...options, depth });
    const withMembers = (copy: object): object =>
      copyMembers(copy, this, this[SLOT_NAMES], "$inspected", shownBy(options));
    return printOnce(this, () => {
      const own = inherited ? inherited.call(this, depth, options, inspect) : this;
      if (own === this) return show(withMembers(withoutSlots(this)));
      const text = typeof own === "string" ? own : show(own);
      return depth !== null && depth < 0 ? text : `${text} ${show(withMembers({}))}`;
    });
  };
  Object.defineProperty(value, SLOT_NAMES, {});
  Object.defineProperty(prototype, INSPECT, { value, configurable: true, writable: true });
}
