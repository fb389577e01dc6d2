// The rules that all reference containers follow, stated as plainly as they can be.

export const MAX_LENGTH = 2 ** 26;

const TYPED_ARRAYS = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  f64: Float64Array,
  u64: BigUint64Array,
  i64: BigInt64Array,
};

export type ElementName = keyof typeof TYPED_ARRAYS | "bool" | "string" | "any";
export type Callback = (...values: unknown[]) => unknown;

/** A typed array, whichever its element. */
export type Numbers = Pick<unknown[], "length" | "sort" | typeof Symbol.iterator> &
  Record<number, unknown>;

export function typedArrayOf(element: ElementName): (new (from: unknown) => Numbers) | undefined {
  return (TYPED_ARRAYS as Record<string, unknown>)[element] as never;
}

export function convert(element: ElementName, value: unknown): unknown {
  const Typed = typedArrayOf(element);
  return Typed ? new Typed([value])[0] : value;
}

/** The least and greatest value of an integer element. */
export function limitsOf(element: ElementName): [bigint, bigint] {
  const count = 2n ** BigInt(element.slice(1));
  return element[0] === "u" ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

export function overflow(capacity: number, element: unknown): never {
  throw Object.assign(new RangeError(), { name: "CapacityError", capacity, element });
}

/** What `run` gives, or `otherwise` if it overflows. */
export function unlessFull<T, U>(run: () => T, otherwise: U): T | U {
  try {
    return run();
  } catch (error) {
    if ((error as Error).name === "CapacityError") return otherwise;
    throw error;
  }
}

/** Whether `run` did not overflow. */
export function fits(run: () => unknown): boolean {
  return unlessFull(() => (run(), true), false);
}

export function inRange(value: number, max = Infinity): boolean {
  return Number.isInteger(value) && value >= 0 && value <= max;
}

export function needRange(value: number, max?: number): void {
  if (!inRange(value, max)) throw new RangeError();
}

export function need(condition: boolean): void {
  if (!condition) throw new TypeError();
}

export function same(a: unknown, b: unknown): boolean {
  return [a].includes(b);
}

export function sameItems(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]));
}

/** The capacity of a spilling container after it has made room for `needed`. */
export function grown(capacity: number, needed: number): number {
  if (needed <= capacity) return capacity;
  let power = 1;
  while (power < needed) power *= 2;
  return power;
}

export function toJson(value: unknown): unknown {
  const special = typeof value === "bigint" || [NaN, Infinity, -Infinity].includes(value as number);
  return special ? String(value) : value;
}

export function jsonArray(json: unknown, length?: number): unknown[] {
  need(Array.isArray(json) && (length === undefined || json.length === length));
  return json as unknown[];
}

export function fromJson(element: ElementName, json: unknown): unknown {
  if (element === "any") return json;
  if (element === "bool" || element === "string") {
    need(typeof json === (element === "bool" ? "boolean" : "string"));
    return json;
  }
  if (element[0] === "f") {
    need(typeof json === "number" || ["NaN", "Infinity", "-Infinity"].includes(json as string));
    return Number(json);
  }
  const wide = element.endsWith("64");
  const digits = typeof json === "string" && /^-?[0-9]+$/.test(json);
  need(wide ? digits || Number.isSafeInteger(json) : typeof json === "number");
  const value = wide ? BigInt(json as string) : json;
  need(convert(element, value) === value);
  return value;
}
