/** Thrown when something does not fit in a container. The container is unchanged. */
export class CapacityError extends RangeError {
  /** The limit that was hit. */
  declare readonly capacity: number;
  /** The first thing that did not fit. */
  declare readonly element: unknown;

  constructor(message: string, capacity: number, element?: unknown) {
    super(message);
    this.name = "CapacityError";
    this.capacity = capacity;
    this.element = element;
  }
}

/** Thrown for invalid UTF-8 and for lone surrogates. */
export class EncodingError extends TypeError {
  constructor(message: string) {
    super(message);
    this.name = "EncodingError";
  }
}
