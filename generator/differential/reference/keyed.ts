import {
  type Callback,
  convert,
  type ElementName,
  fromJson,
  isObject,
  jsonArray,
  need,
  needFunction,
  same,
  toJson,
} from "./rules.js";
import { operand, SET_ALGEBRA } from "./set-algebra.js";

/** A native collection, and a note of whether it has outgrown its inline capacity. */
abstract class Keyed<Native extends Set<unknown> | Map<unknown, unknown>> {
  spilled = false;
  readonly native: Native;
  readonly inlineCapacity: number;

  constructor(native: Native, capacity: number) {
    this.native = native;
    this.inlineCapacity = capacity;
  }

  get size(): number {
    return this.native.size;
  }
  get isEmpty(): boolean {
    return this.size === 0;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.native[Symbol.iterator]();
  }
  keys(): Iterable<unknown> {
    return this.native.keys();
  }
  values(): Iterable<unknown> {
    return this.native.values();
  }
  entries(): Iterable<unknown> {
    return this.native.entries();
  }
  toArray(): unknown[] {
    return [...this.native];
  }
  has(key: unknown): boolean {
    return this.native.has(key);
  }
  delete(key: unknown): boolean {
    return this.native.delete(key);
  }
  clear(): void {
    this.native.clear();
  }
  shrinkToFit(): void {
    this.spilled = this.size > this.inlineCapacity;
  }

  forEach(callback: Callback, thisArg?: unknown): void {
    needFunction(callback);
    this.native.forEach((value, key) => callback.call(thisArg, value, key, this));
  }

  take(): Keyed<Native> {
    const taken = this.clone();
    this.clear();
    return taken;
  }

  copyFrom(items: Iterable<unknown>): void {
    const { native } = this;
    const fresh = this.holding(items).native;
    native.clear();
    fresh.forEach((value, key) =>
      native instanceof Map ? native.set(key, value) : native.add(key),
    );
    this.added();
  }

  /** What assigning to an embedded member does. */
  assign(items: Iterable<unknown>): void {
    this.copyFrom(items);
    this.shrinkToFit();
  }

  clone(): Keyed<Native> {
    return this.holding(this.native);
  }

  /** Another of this class and capacity. */
  protected abstract holding(items: Iterable<unknown>): Keyed<Native>;

  protected added(): this {
    this.spilled ||= this.size > this.inlineCapacity;
    return this;
  }
}

export class SmallSet extends Keyed<Set<unknown>> {
  readonly element: ElementName;

  constructor(element: ElementName, capacity: number, values?: Iterable<unknown> | null) {
    super(new Set(), capacity);
    this.element = element;
    for (const [name, method] of Object.entries(SET_ALGEBRA)) {
      Object.assign(this, { [name]: (other: unknown) => method(this.native, operand(other)) });
    }
    for (const value of values ?? []) this.add(value);
  }

  fromJSON(json: unknown): this {
    for (const item of jsonArray(json)) this.add(fromJson(this.element, item));
    return this;
  }

  add(value: unknown): this {
    this.native.add(convert(this.element, value));
    return this.added();
  }

  override toString(): string {
    return this.toArray().join();
  }
  toJSON(): unknown {
    return this.toArray().map(toJson);
  }
  equals(other: Set<unknown> | null): boolean {
    return other?.size === this.size && this.toArray().every((value) => other.has(value));
  }

  protected holding(values: Iterable<unknown>): SmallSet {
    return new SmallSet(this.element, this.inlineCapacity, values);
  }
}

export class SmallMap extends Keyed<Map<unknown, unknown>> {
  readonly types: [key: ElementName, value: ElementName];

  constructor(types: SmallMap["types"], capacity: number, entries?: Iterable<unknown> | null) {
    super(new Map(), capacity);
    this.types = types;
    for (const entry of entries ?? []) {
      need(isObject(entry));
      this.set(entry[0], entry[1]);
    }
  }

  fromJSON(json: unknown): this {
    for (const [key, value] of jsonArray(json).map((pair) => jsonArray(pair, 2))) {
      this.set(fromJson(this.types[0], key), fromJson(this.types[1], value));
    }
    return this;
  }

  groupBy(items: Iterable<unknown>, keyOf: Callback): this {
    needFunction(keyOf);
    let index = 0;
    for (const item of items) (this.getOrInsert(keyOf(item, index++), []) as unknown[]).push(item);
    return this;
  }

  protected holding(entries: Iterable<unknown>): SmallMap {
    return new SmallMap(this.types, this.inlineCapacity, entries);
  }

  set(key: unknown, value: unknown): this {
    this.native.set(convert(this.types[0], key), convert(this.types[1], value));
    return this.added();
  }

  get(key: unknown): unknown {
    return this.native.get(key);
  }
  getOrInsert(key: unknown, value: unknown): unknown {
    return this.getOrInsertComputed(key, () => value);
  }
  override toString(): string {
    return Array.from(this.native, (entry) => entry.join("=")).join();
  }
  toJSON(): unknown {
    return Array.from(this.native, (entry) => entry.map(toJson));
  }

  getOrInsertComputed(key: unknown, create: Callback): unknown {
    needFunction(create);
    const [stored] = new Set([convert(this.types[0], key)]);
    if (!this.has(stored)) this.set(stored, create(stored));
    return this.get(stored);
  }

  equals(other: SmallMap | null): boolean {
    const held = ([key, value]: unknown[]): boolean =>
      other!.has(key) && same(other!.get(key), value);
    return other?.size === this.size && [...this.native].every(held);
  }
}
