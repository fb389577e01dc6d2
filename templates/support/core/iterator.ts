import { baseWith } from "./base.js";

/** The iterator of an Array, whatever the `lib` setting calls it. */
export type ListIterator<T> = ReturnType<T[]["values"]>;

/** Gives an iterator what the engine's own have: `[Symbol.iterator]`, and helpers such as `map`. */
export const BuiltinIterator: new <T>() => { [Symbol.iterator](): IterableIterator<T> } =
  /* @__PURE__ */ (() => baseWith(Object.getPrototypeOf([].keys()) as object) as never)();

/** The index of an iterator that is done, so that it stays done if items are added. */
export const PAST_ANY_END = 0x3fffffff;
