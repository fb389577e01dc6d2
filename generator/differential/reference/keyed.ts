import {
  type Callback,
  convert,
  type ElementName,
  fromJson,
  jsonArray,
  need,
  same,
  toJson,
} from "./rules.js";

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
    need(typeof callback === "function");
    this.native.forEach((value, key) => callback.call(thisArg, value, key, this));
  }

  protected added(): this {
    this.spilled ||= this.size > this.inlineCapacity;
    return this;
  }
}

function operand(other: unknown): Set<unknown> {
  need(other instanceof Set || other instanceof SmallSet);
  return new Set(other as Set<unknown>);
}

export class SmallSet extends Keyed<Set<unknown>> {
  readonly element: ElementName;

  constructor(element: ElementName, capacity: number, values?: Iterable<unknown> | null) {
    super(new Set(), capacity);
    this.element = element;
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

  clone(): SmallSet {
    return new SmallSet(this.element, this.inlineCapacity, this.native);
  }
  override toString(): string {
    return this.toArray().join();
  }
  toJSON(): unknown {
    return this.toArray().map(toJson);
  }
  union(other: unknown): Set<unknown> {
    return new Set([...this.native, ...operand(other)]);
  }
  isSubsetOf(other: unknown): boolean {
    return this.difference(other).size === 0;
  }
  isSupersetOf(other: unknown): boolean {
    return this.union(other).size === this.size;
  }
  isDisjointFrom(other: unknown): boolean {
    return this.intersection(other).size === 0;
  }
  equals(other: Set<unknown> | null): boolean {
    return other?.size === this.size && this.isSubsetOf(other);
  }

  difference(other: unknown): Set<unknown> {
    const theirs = operand(other);
    return new Set(this.toArray().filter((value) => !theirs.has(value)));
  }

  /** In the order of the smaller set, as the standard has it. */
  intersection(other: unknown): Set<unknown> {
    const [smaller, larger] = [this.native, operand(other)].sort((a, b) => a.size - b.size);
    return new Set([...smaller!].filter((value) => larger!.has(value)));
  }

  symmetricDifference(other: unknown): Set<unknown> {
    const both = this.intersection(other);
    return new Set([...this.union(other)].filter((value) => !both.has(value)));
  }
}

export class SmallMap extends Keyed<Map<unknown, unknown>> {
  readonly types: [key: ElementName, value: ElementName];

  constructor(types: SmallMap["types"], capacity: number, entries?: Iterable<unknown> | null) {
    super(new Map(), capacity);
    this.types = types;
    for (const entry of entries ?? []) this.set(...(jsonArray(entry) as [unknown, unknown]));
  }

  fromJSON(json: unknown): this {
    for (const [key, value] of jsonArray(json).map((pair) => jsonArray(pair, 2))) {
      this.set(fromJson(this.types[0], key), fromJson(this.types[1], value));
    }
    return this;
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
  clone(): SmallMap {
    return new SmallMap(this.types, this.inlineCapacity, this.native);
  }
  override toString(): string {
    return Array.from(this.native, (entry) => entry.join("=")).join();
  }
  toJSON(): unknown {
    return Array.from(this.native, (entry) => entry.map(toJson));
  }

  getOrInsertComputed(key: unknown, create: Callback): unknown {
    need(typeof create === "function");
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
