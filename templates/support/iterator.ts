/** Gives an iterator what the engine's own have: `[Symbol.iterator]`, and helpers such as `map`. */
export const BuiltinIterator: new <T>() => { [Symbol.iterator](): IterableIterator<T> } =
  /* @__PURE__ */ (() => {
    function Base(): void {}
    Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    return Base as never;
  })();
