/** A class with no fields. It lends members that a class body cannot spell. */
export type Base<Members = object> = new () => Members;

/** It has no constructor, since V8 skips only such a one. */
export function baseWith(...lenders: ((prototype: object) => void)[]): Base {
  const base = class {};
  for (const lend of lenders) lend(base.prototype);
  return base;
}

/** Gives the instances of `Class` what `base` lends. */
export function withBase<Class extends { prototype: object }>(Class: Class, base: Base): Class {
  Object.setPrototypeOf(Class.prototype, base.prototype as object);
  return Class;
}

/** The base of a container whose `methods` leave out logging. */
export const BareContainer: Base = /* @__PURE__ */ baseWith();

/** The iterator of an Array, whatever the `lib` setting calls it. */
export type ListIterator<T> = ReturnType<T[]["values"]>;

/** Gives an iterator what the engine's own have: `[Symbol.iterator]`, and helpers such as `map`. */
export const BuiltinIterator = /* @__PURE__ */ baseWith((prototype) => {
  Object.setPrototypeOf(prototype, Object.getPrototypeOf([].keys()) as object);
}) as new <T>() => { [Symbol.iterator](): IterableIterator<T> };
