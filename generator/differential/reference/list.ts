import {
  accessor,
  type Callback,
  type Comparator,
  convert,
  type Element,
  type Fields,
  fits,
  fromJson,
  grown,
  inRange,
  isObject,
  isRecord,
  jsonArray,
  mapFields,
  matches,
  MAX_LENGTH,
  need,
  needFunction,
  needFunctionOrNull,
  needRange,
  order,
  overflow,
  toJson,
  typedArrayOf,
  unlessFull,
} from "./rules.js";

export interface ListOptions {
  element: Element;
  capacity: number;
  spills: boolean;
  arrayLike?: boolean;
  /** Whether `methods` leaves `from` out, so that the constructor takes no array-like. */
  lacksFrom?: boolean;
}

const TAKING_NULL = ["find", "findIndex", "some", "every", "forEach", "map", "filter", "reduce"];
const WITH_CALLBACK = [...TAKING_NULL, "findLast", "findLastIndex", "reduceRight", "flatMap"];
const WITHOUT_CALLBACK = [
  ...["at", "includes", "indexOf", "lastIndexOf", "slice", "join", "toString", "toLocaleString"],
  ...["flat", "toReversed", "toSpliced", "with", "keys", "values", "entries"],
];

/** The items of an iterable or an array-like, each mapped only when it is asked for. */
function* mapped(source: unknown, mapper?: Callback, thisArg?: unknown): Iterable<unknown> {
  need(isObject(source) && (Symbol.iterator in source || "length" in source));
  const values = Symbol.iterator in source ? source : Array.from(source as never);
  let index = 0;
  for (const value of values as Iterable<unknown>)
    yield mapper ? mapper.call(thisArg, value, index++) : value;
}

/** Whether `from` was given an index and a list, as `rows.map(C.from)` gives it. */
export function isCalledByMap(rest: unknown[]): boolean {
  return typeof rest[0] === "number" && rest.length > 1;
}

/** What the reference vectors and deques share. It is an Array, and Array's methods do the reading. */
export class List {
  readonly items: unknown[] = [];
  readonly options: ListOptions;
  capacity: number;

  constructor(options: ListOptions) {
    this.options = options;
    this.capacity = options.capacity;
    const array = this.items as unknown as Record<string, Callback>;
    const own = this as unknown as Record<string, Callback>;
    for (const name of WITHOUT_CALLBACK) own[name] = array[name]!.bind(array);
    for (const name of WITH_CALLBACK) {
      own[name] = (callback, ...rest) => {
        (TAKING_NULL.includes(name) ? needFunctionOrNull : needFunction)(callback);
        const withOwner = (...values: unknown[]): unknown =>
          (callback as Callback).call(
            name.startsWith("reduce") ? undefined : rest[0],
            ...values.slice(0, -1),
            this,
          );
        return array[name]!(withOwner, ...rest);
      };
    }
    if (isRecord(options.element)) Object.assign(this, this.recordMethods(options.element));
  }

  get length(): number {
    return this.items.length;
  }
  get isEmpty(): boolean {
    return this.length === 0;
  }
  get isFull(): boolean {
    return this.length === this.capacity;
  }
  get remainingCapacity(): number {
    return this.capacity - this.length;
  }
  get limit(): number {
    return this.options.spills ? MAX_LENGTH : this.capacity;
  }

  // The static constructors, as methods of a new instance.
  of(...items: unknown[]): this {
    return this.from(items);
  }
  from(items: unknown, ...rest: unknown[]): this {
    const [mapper, thisArg] = isCalledByMap(rest) ? [] : rest;
    if (mapper !== undefined) needFunction(mapper);
    this.extend(mapped(items, mapper as Callback | undefined, thisArg));
    return this;
  }
  tryFrom(items: unknown, ...rest: unknown[]): this | undefined {
    return unlessFull(() => this.from(items, ...rest), undefined);
  }
  fromJSON(json: unknown): this {
    return this.from(jsonArray(json).map((item) => fromJson(this.options.element, item)));
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.items.values();
  }
  get(index: number): unknown {
    return inRange(index) ? this.items[index] : undefined;
  }
  getUnchecked(index: number): unknown {
    return this.items[index];
  }
  first(): unknown {
    return this.items[0];
  }
  last(): unknown {
    return this.items.at(-1);
  }
  toArray(): unknown[] {
    return [...this.items];
  }
  toTypedArray(): unknown {
    return new (typedArrayOf(this.options.element)!)(this.items);
  }
  toJSON(): unknown[] {
    return this.items.map(toJson);
  }
  equals(other: Iterable<unknown>): boolean {
    const theirs = [...other];
    return theirs.length === this.length && theirs.every((their, i) => this.holds(i, their));
  }
  clone(): this {
    return this.blank().from(this.items);
  }
  clear(): void {
    this.items.length = 0;
  }

  concat(...parts: unknown[]): unknown[] {
    return this.items.concat(...parts.map((part) => (part instanceof List ? part.items : part)));
  }

  toSorted(compare?: Comparator): unknown[] {
    const { element } = this.options;
    if (compare !== undefined) return this.items.toSorted(compare);
    if (isRecord(element)) return this.items.toSorted((a, b) => order(element, a, b));
    const numbers = this.items.every((item) => typeof item === "number");
    const Typed = typedArrayOf(element) ?? (numbers ? typedArrayOf("f64") : undefined);
    return Typed ? [...new Typed(this.items).sort()] : this.items.toSorted();
  }

  compare(other: Iterable<unknown>, compare?: Comparator): number {
    if (compare !== undefined) needFunctionOrNull(compare);
    const theirs = [...other];
    for (const [index, item] of this.items.slice(0, theirs.length).entries()) {
      const result =
        compare !== undefined
          ? compare(item, theirs[index])
          : order(this.options.element, item, theirs[index]);
      if (result) return Math.sign(result);
    }
    return Math.sign(this.length - theirs.length);
  }

  set(index: number, value: unknown): void {
    const item = this.convert(value);
    needRange(index, this.length - 1);
    this.items[index] = item;
  }

  insert(index: number, value: unknown): void {
    this.convert(value);
    needRange(index, this.length);
    this.replace(index, index, this.read([value], 0));
  }

  remove(index: number): unknown {
    needRange(index, this.length - 1);
    return this.items.splice(index, 1)[0];
  }

  swap(a: number, b: number): void {
    needRange(a, this.length - 1);
    needRange(b, this.length - 1);
    [this.items[a], this.items[b]] = [this.items[b], this.items[a]];
  }

  truncate(length: number): void {
    if (length !== Infinity) needRange(length);
    this.items.splice(length);
  }

  extend(items: Iterable<unknown>): void {
    const added = this.read(items, 0);
    this.replace(this.length, this.length, added);
  }

  tryExtend(items: Iterable<unknown>): boolean {
    return fits(() => this.extend(items));
  }

  retain(keep: Callback): void {
    needFunctionOrNull(keep);
    this.removeWhere(0, (value, index) => !keep(value, index));
  }

  /** What assigning to an embedded member does. */
  assign(items: unknown): void {
    const fresh = this.blank().from(items);
    this.replace(0, this.length, fresh.items);
    this.capacity = fresh.capacity;
  }

  // Array's syntax, under the names of its commands.
  readIndex(index: number): unknown {
    need(this.options.arrayLike === true);
    return this.items[index];
  }
  writeIndex(index: number, value: unknown): void {
    need(this.options.arrayLike === true);
    if (index === this.length) this.extend([value]);
    else this.set(index, value);
  }
  writeLength(length: number): void {
    need(this.options.arrayLike === true);
    needRange(length, this.length);
    this.truncate(length);
  }
  spreadInConcat(): unknown[] {
    return this.options.arrayLike ? this.toArray() : [this];
  }

  protected holds(index: number, value: unknown): boolean {
    return matches(this.options.element, this.items[index], value);
  }

  /** The record whose fields are `values`, in order. */
  protected recordOf(values: unknown[]): unknown {
    return mapFields(this.options.element as Fields, (_type, _name, index) => values[index]);
  }

  /** The field accessors, and searches that go by fields and not by identity. */
  private recordMethods(fields: Fields): Record<string, unknown> {
    const found = (sought: unknown, equal?: (a: unknown, b: unknown) => boolean): boolean[] =>
      this.items.map((item) => matches(fields, item, sought, equal));
    const identical = (a: unknown, b: unknown): boolean => a === b;
    const methods: Record<string, unknown> = {
      includes: (sought: unknown, ...from: []) => found(sought).includes(true, ...from),
      indexOf: (sought: unknown, ...from: []) => found(sought, identical).indexOf(true, ...from),
      lastIndexOf: (sought: unknown, ...from: []) =>
        found(sought, identical).lastIndexOf(true, ...from),
    };
    for (const [name, type] of Object.entries(fields)) {
      const recordAt = (index: number): Record<string, unknown> | undefined =>
        this.get(index) as Record<string, unknown> | undefined;
      methods[accessor("get", name)] = (index: number) => recordAt(index)?.[name];
      methods[accessor("set", name)] = (index: number, value: unknown) => {
        const field = convert(type, value);
        needRange(index, this.length - 1);
        this.items[index] = { ...recordAt(index), [name]: field };
      };
    }
    return methods;
  }

  protected blank(): this {
    return new (this.constructor as new (options: ListOptions) => this)(this.options);
  }

  protected convert(value: unknown): unknown {
    return convert(this.options.element, value);
  }

  /** Takes items until the source ends or one would not fit, given `freed` more slots. */
  protected read(source: Iterable<unknown>, freed: number): unknown[] {
    const items: unknown[] = [];
    for (const value of source) {
      items.push(this.convert(value));
      if (this.length - freed + items.length > this.limit) overflow(this.limit, value);
    }
    return items;
  }

  protected replace(start: number, end: number, added: unknown[]): unknown[] {
    const all = [...this.items.slice(0, start), ...added, ...this.items.slice(end)];
    const removed = this.items.slice(start, end);
    this.capacity = grown(this.capacity, all.length);
    this.items.length = 0;
    for (const item of all) this.items.push(item);
    return removed;
  }

  /** Tests first, and then removes what was picked and is still in its place, even after a throw. */
  protected removeWhere(start: number, test: Callback): unknown[] {
    const picked = new Map<number, unknown>();
    const removed: unknown[] = [];
    const { length } = this;
    try {
      this.items.forEach(
        (value, index) => index >= start && test(value, index) && picked.set(index, value),
      );
    } finally {
      const going: number[] = [];
      for (const [index, value] of [...picked].reverse()) {
        // The suite's callbacks either edit a record where it is, or change the length.
        const isInPlace = isRecord(this.options.element) && this.length === length;
        if (index < this.length && (isInPlace || this.holds(index, value))) going.push(index);
      }
      for (const index of going) removed.unshift(...this.items.splice(index, 1));
    }
    return removed;
  }
}
