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

/** A record's field types, by name and in order. */
export type Fields = Record<string, ElementName>;
export type Element = ElementName | Fields;
export type Callback = (...values: unknown[]) => unknown;
export type Comparator = (a: unknown, b: unknown) => number;

/** A typed array, whichever its element. */
export type Numbers = Pick<unknown[], "length" | "sort" | typeof Symbol.iterator> &
  Record<number, unknown>;

export function isRecord(element: Element): element is Fields {
  return typeof element === "object";
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return Object(value) === value;
}

/** A record with what `make` gives for each field. */
export function mapFields<T>(
  fields: Fields,
  make: (type: ElementName, name: string, index: number) => T,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, type], index) => [name, make(type, name, index)]),
  );
}

/** The name of a field's accessor, such as `getWeight`. */
export function accessor(verb: "get" | "set", field: string): string {
  return verb + field[0]!.toUpperCase() + field.slice(1);
}

export function typedArrayOf(element: Element): (new (from: unknown) => Numbers) | undefined {
  if (isRecord(element)) return undefined;
  return (TYPED_ARRAYS as Record<string, unknown>)[element] as never;
}

export function convert(element: Element, value: unknown): unknown {
  if (isRecord(element)) {
    need(isObject(value));
    return mapFields(element, (type, name) => convert(type, value[name]));
  }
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

export function need(condition: boolean): asserts condition {
  if (!condition) throw new TypeError();
}

export function needFunction(callback: unknown): void {
  need(typeof callback === "function");
}

/** The oldest methods of vectors and deques refuse `null` only when they come to call it. */
export function needFunctionOrNull(callback: unknown): void {
  if (callback !== null) needFunction(callback);
}

export function same(a: unknown, b: unknown): boolean {
  return [a].includes(b);
}

export function sameItems(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]));
}

/** Whether `item` is `sought`, by `equal` and for a record by each field. */
export function matches(element: Element, item: unknown, sought: unknown, equal = same): boolean {
  if (!isRecord(element)) return equal(item, sought);
  if (!isObject(item) || !isObject(sought)) return false;
  return Object.keys(element).every((name) => equal(item[name], sought[name]));
}

/** Numbers, text, NaN and `undefined`, in that order. The suite's objects all compare as text. */
function totalOrder(a: unknown, b: unknown): number {
  const rank = (value: unknown): number =>
    [
      isObject(value) || typeof value === "string",
      Number.isNaN(value),
      value === undefined,
    ].indexOf(true);
  return Math.sign(rank(a) - rank(b)) || order("any", a, b);
}

/** The order of `<` with NaN last, and for a record of its fields in turn. */
export function order(element: Element, a: unknown, b: unknown): number {
  if (isRecord(element)) {
    const [ours, theirs] = [a, b] as Record<string, unknown>[];
    const orders = mapFields(element, (type, name) =>
      type === "any"
        ? totalOrder(ours![name], theirs![name])
        : order(type, ours![name], theirs![name]),
    );
    return Object.values(orders).find(Boolean) ?? 0;
  }
  if ((a as number) < (b as number)) return -1;
  if ((a as number) > (b as number)) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** The capacity of a spilling container after it has made room for `needed`. */
export function grown(capacity: number, needed: number): number {
  if (needed <= capacity) return capacity;
  let power = 1;
  while (power < needed) power *= 2;
  return power;
}

/** A plain object is a record: the stand-ins for other objects have a class. */
export function toJson(value: unknown): unknown {
  if (isObject(value) && Object.getPrototypeOf(value) === Object.prototype) {
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, toJson(field)]));
  }
  const special = typeof value === "bigint" || [NaN, Infinity, -Infinity].includes(value as number);
  return special ? String(value) : value;
}

export function jsonArray(json: unknown, length?: number): unknown[] {
  need(Array.isArray(json) && (length === undefined || json.length === length));
  return json as unknown[];
}

export function fromJson(element: Element, json: unknown): unknown {
  if (isRecord(element)) {
    need(isObject(json));
    return mapFields(element, (type, name) => fromJson(type, json[name]));
  }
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
