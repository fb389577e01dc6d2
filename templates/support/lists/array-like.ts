import { type Base, baseWith } from "../core/base.js";
import { addLogging } from "../core/inspect.js";

interface Bracketed {
  $readBracket?(index: number): unknown;
  $writeBracket(index: number, value: unknown): void;
}

/** The index that a property key spells, or -1. */
function toIndex(key: string | symbol): number {
  return typeof key === "string" && /^(0|[1-9]\d*)$/.test(key) ? Number(key) : -1;
}

/** Puts a Proxy behind `prototype`. Only what no class has gets that far. */
function serveBrackets(prototype: object): void {
  const shadow = (key: string): object =>
    Object.defineProperty(prototype, key, { value: undefined, configurable: true, writable: true });
  const handler: ProxyHandler<object> = {
    // This trap is not told which list is asked. Array's methods stop at `length` anyway.
    has: (target, key) => toIndex(key) >= 0 || key in target,
    get(target, key, list: Bracketed): unknown {
      // As a property of anything, this would slow every `concat` in the program.
      if (key === Symbol.isConcatSpreadable) return true;
      const index = toIndex(key);
      return index < 0 ? Reflect.get(target, key, list) : list.$readBracket?.(index);
    },
    set(target, key, value, list: Bracketed): boolean {
      const index = toIndex(key);
      if (index >= 0) list.$writeBracket(index, value);
      // Once a field's name is on the prototype, constructors assign it without coming here.
      else if (typeof key === "string" && key.includes("$")) shadow(key);
      return index >= 0 || Reflect.set(target, key, value, list);
    },
  };
  Object.setPrototypeOf(prototype, new Proxy({}, handler));
  shadow("$absent");
}

/** The base of vectors and deques with `arrayLike`. */
export const ArrayLikeBase: Base = /* @__PURE__ */ baseWith(serveBrackets, addLogging);

/** The same, where `methods` leaves out logging. */
export const BareArrayLikeBase: Base = /* @__PURE__ */ baseWith(serveBrackets);
