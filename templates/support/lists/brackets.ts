import { type Base, baseWith } from "../core/base.js";
import { addLogging } from "../core/inspect.js";

/** Makes `list[i]` throw. A walk over a list of any length meets one of these indexes. */
function refuseBrackets(prototype: object): void {
  for (let i = 0; i < 256; i++) {
    const refuse = function (this: { $name: string }): never {
      throw new TypeError(
        `${this.$name}: use get(${String(i)}) or the option "arrayLike", not brackets`,
      );
    };
    Object.defineProperty(prototype, i, { get: refuse, set: refuse });
  }
}

/** The base of vectors and deques. */
export const ListBase: Base = /* @__PURE__ */ baseWith(refuseBrackets, addLogging);

/** The base of vectors and deques whose `methods` leave out logging. */
export const BareListBase: Base = /* @__PURE__ */ baseWith(refuseBrackets);
