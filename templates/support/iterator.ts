import { flatten } from "./container.js";

/** Gives an iterator what the engine's own have: `[Symbol.iterator]`, and helpers such as `map`. */
export const BuiltinIterator: new <T>() => { [Symbol.iterator](): IterableIterator<T> } =
  /* @__PURE__ */ (() => flatten({ prototype: Object.getPrototypeOf([].keys()) }) as never)();
