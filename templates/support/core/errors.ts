/** Thrown when something does not fit in a container. The container is unchanged. */
export class CapacityError extends RangeError {
  /** The limit that was hit. */
  declare readonly capacity: number;
  /** The first thing that did not fit. */
  declare readonly element: unknown;

  constructor(message: string, capacity: number, element?: unknown) {
    super(message);
    Object.assign(this, { name: "CapacityError", capacity, element });
  }

  /** By name, so that it holds across generated folders. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    if (this !== CapacityError) return super[Symbol.hasInstance](error);
    return error instanceof RangeError && error.name === "CapacityError";
  }
}

/** Thrown for invalid UTF-8 and for lone surrogates. */
export class EncodingError extends TypeError {
  constructor(message: string) {
    super(message);
    this.name = "EncodingError";
  }

  static override [Symbol.hasInstance](error: unknown): boolean {
    if (this !== EncodingError) return super[Symbol.hasInstance](error);
    return error instanceof TypeError && error.name === "EncodingError";
  }
}
