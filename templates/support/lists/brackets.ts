import { type Base, baseWith } from "../core/base.js";
import { withLogging } from "../core/inspect.js";

/** Makes `list[i]` throw. A walk over a list of any length meets one of these indexes. */
function refusingBrackets(prototype: object): object {
  for (let i = 0; i < 256; i++) {
    const refuse = function (this: { $name: string }): never {
      throw new TypeError(`${this.$name}[${i}]: use get(${i}) and set, or the option "arrayLike"`);
    };
    Object.defineProperty(prototype, i, { get: refuse, set: refuse });
  }
  return prototype;
}

/** The base of vectors and deques. */
export const ListBase: Base = /* @__PURE__ */ (() => baseWith(withLogging(refusingBrackets({}))))();

/** The base of vectors and deques whose `methods` leave out logging. */
export const BareListBase: Base = /* @__PURE__ */ (() => baseWith(refusingBrackets({})))();
