interface InspectOptions {
  depth: number | null;
}

type Inspect = (value: unknown, options: InspectOptions) => string;

/** Anything that can be named in an error message. The name survives minifying. */
export interface Named {
  readonly [Symbol.toStringTag]: string;
}

// A class expression in a pure call: bundlers can drop it, and its symbol stays out of the types.
const Inspectable: new () => object = /* @__PURE__ */ (() =>
  class {
    [Symbol.for("nodejs.util.inspect.custom")](
      this: Named & { inspected(): unknown },
      depth: number | null,
      options: InspectOptions,
      inspect: Inspect,
    ): string {
      return `${this[Symbol.toStringTag]} ${inspect(this.inspected(), { ...options, depth })}`;
    }
  })();

/** The root of every container. No class between this and a generated one adds a field. */
export abstract class OldContainer extends Inspectable {
  abstract readonly [Symbol.toStringTag]: string;

  /**
   * Never set. Until a branch has read it, the optimizer leaves that branch out, so the number that
   * the other branch returns need not be boxed to share a type with `undefined`.
   */
  declare protected readonly absent: undefined;

  /** What `console.log` shows after the class name. */
  protected abstract inspected(): unknown;

  /** A new, empty container of the same class. */
  protected blank(): this {
    return new (this.constructor as new () => this)();
  }
}

/**
 * A base class with the methods of `Class` and none of the constructors above it. They are all
 * empty, yet JavaScriptCore spends more time calling them than building the instance.
 */
export function flatten<C extends { prototype: object }>(Class: C): C {
  function Base(): void {}
  Base.prototype = Class.prototype;
  return Base as never;
}
