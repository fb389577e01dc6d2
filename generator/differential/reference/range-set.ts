import {
  type ElementName,
  fromJson,
  grown,
  jsonArray,
  limitsOf,
  MAX_LENGTH,
  need,
  needRange,
  overflow,
  toJson,
} from "./rules.js";
import { operand } from "./set-algebra.js";
import { itemsOf, mappedSource } from "./source.js";

type Span = [bigint, bigint];
type Pair = [unknown, unknown];

function normalized(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const [lo, hi] of spans.filter(([lo, hi]) => lo <= hi).sort(([a], [b]) => Number(a - b))) {
    const last = merged.at(-1);
    if (!last || last[1] + 1n < lo) merged.push([lo, hi]);
    else if (last[1] < hi) last[1] = hi;
  }
  return merged;
}

function without(spans: Span[], holes: Span[]): Span[] {
  for (const [from, to] of holes) {
    const sides = ([lo, hi]: Span): Span[] => [
      [lo, hi < from ? hi : from - 1n],
      [lo > to ? lo : to + 1n, hi],
    ];
    spans = normalized(spans.flatMap(sides));
  }
  return spans;
}

function common(a: Span[], b: Span[]): Span[] {
  return without(a, without(a, b));
}

function all(values: Iterable<unknown>, test: (value: unknown) => boolean): boolean {
  for (const value of values) if (!test(value)) return false;
  return true;
}

/** The reference for RangeSet: a list of bigint pairs that is sorted and merged after every change. */
export class RangeSet {
  spans: Span[] = [];
  capacity: number;
  readonly inlineCapacity: number;
  readonly element: ElementName;

  constructor(element: ElementName, capacity: number, values?: unknown) {
    this.element = element;
    this.capacity = this.inlineCapacity = capacity;
    this.from(values ?? []);
  }

  get isEmpty(): boolean {
    return this.spans.length === 0;
  }
  get rangeCount(): number {
    return this.spans.length;
  }
  get spilled(): boolean {
    return this.capacity > this.inlineCapacity;
  }
  get size(): unknown {
    return this.out(this.spans.reduce((sum, [lo, hi]) => sum + hi - lo + 1n, 0n));
  }

  // The static constructors, as methods of a new instance.
  from(...args: unknown[]): this {
    const source = mappedSource(...args);
    return this.become(source instanceof RangeSet ? source.spans : this.spansOf(itemsOf(source)));
  }
  fromRanges(pairs: Iterable<Pair>): this {
    return this.become(Array.from(pairs, (pair) => this.span(...pair)).flat());
  }

  fromValidRanges(pairs: Iterable<Pair>): this | undefined {
    for (const pair of pairs) {
      const spans = [...this.spans, ...this.span(...pair)];
      if (spans.length === this.rangeCount || String(normalized(spans)) !== String(spans))
        return undefined;
      this.become(spans);
    }
    return this;
  }

  fromJSON(json: unknown): this {
    const pairs = jsonArray(json).map((pair) => jsonArray(pair, 2));
    const read = pairs.map((pair) => pair.map((bound) => fromJson(this.element, bound)) as Pair);
    need(this.fromValidRanges(read) !== undefined);
    return this;
  }

  withCapacity(capacity: number): this {
    needRange(capacity);
    if (capacity > MAX_LENGTH) overflow(MAX_LENGTH, capacity);
    this.capacity = Math.max(capacity, this.capacity);
    return this;
  }

  has(value: unknown): boolean {
    return this.hasRange(value, value);
  }
  min(): unknown {
    return this.pairs()[0]?.[0];
  }
  max(): unknown {
    return this.pairs().at(-1)?.[1];
  }
  insert(value: unknown): boolean {
    return this.insertRange(value, value) === undefined;
  }
  remove(value: unknown): boolean {
    return this.removeRange(value, value) !== undefined;
  }
  clear(): void {
    this.spans = [];
  }
  clone(): RangeSet {
    return this.make(this.spans);
  }
  shrinkToFit(): void {
    this.capacity = Math.max(this.rangeCount, this.inlineCapacity);
  }

  // With an operand that is no RangeSet, these take the steps of Set's methods.
  union(other: unknown): RangeSet {
    if (other instanceof RangeSet) return this.make([...this.spans, ...other.spans]);
    const keys = operand(other).keys();
    return this.make([...this.spans, ...this.spansOf(keys)]);
  }

  intersection(other: unknown): RangeSet {
    if (other instanceof RangeSet) return this.make(common(this.spans, other.spans));
    const theirs = operand(other);
    const [walked, asked] = this.count() <= theirs.size ? [this, theirs] : [theirs.keys(), this];
    const result = this.make([]);
    for (const value of walked) if (asked.has(value)) result.insert(value);
    return result.clone();
  }

  difference(other: unknown): RangeSet {
    if (other instanceof RangeSet) return this.make(without(this.spans, other.spans));
    const theirs = operand(other);
    const result = this.clone();
    const [walked, asked] =
      this.count() <= theirs.size ? [result, theirs] : [theirs.keys(), result];
    for (const value of walked) if (asked.has(value)) result.remove(value);
    return result.clone();
  }

  symmetricDifference(other: unknown): RangeSet {
    if (other instanceof RangeSet) return this.union(other).difference(this.intersection(other));
    const keys = operand(other).keys();
    const result = this.clone();
    for (const value of keys) {
      if (this.has(value)) result.remove(value);
      else result.insert(value);
    }
    return result.clone();
  }

  isSubsetOf(other: unknown): boolean {
    if (other instanceof RangeSet) return this.difference(other).isEmpty;
    const theirs = operand(other);
    return this.count() <= theirs.size && all(this, theirs.has);
  }

  isSupersetOf(other: unknown): boolean {
    if (other instanceof RangeSet) return other.isSubsetOf(this);
    const theirs = operand(other);
    return this.count() >= theirs.size && all(theirs.keys(), (value) => this.has(value));
  }

  isDisjointFrom(other: unknown): boolean {
    if (other instanceof RangeSet) return this.intersection(other).isEmpty;
    const theirs = operand(other);
    const [walked, asked] = this.count() <= theirs.size ? [this, theirs] : [theirs.keys(), this];
    return all(walked, (value) => !asked.has(value));
  }

  equals(other: unknown): boolean {
    if (other instanceof RangeSet) return String(other) === String(this);
    return other instanceof Set && other.size === this.count() && this.isSubsetOf(other);
  }

  toString(): string {
    return this.spans.map((span) => [...new Set(span)].join("..")).join();
  }
  toJSON(): unknown {
    return this.pairs().map((pair) => pair.map(toJson));
  }

  ranges(lo?: unknown, hi?: unknown): Iterator<unknown> {
    const outside = this.outside(lo, hi);
    return this.walk(() => without(this.spans, outside), 1n);
  }

  rangesReversed(lo?: unknown, hi?: unknown): Iterator<unknown> {
    const outside = this.outside(lo, hi);
    return this.walk(() => without(this.spans, outside), -1n);
  }

  gaps(lo?: unknown, hi?: unknown): Iterator<unknown> {
    return this.walkGaps(without([limitsOf(this.element)], this.outside(lo, hi)));
  }

  overlaps(lo: unknown, hi: unknown): boolean {
    return without(this.spans, this.outside(lo ?? NaN, hi ?? NaN)).length > 0;
  }

  keys(): Iterator<unknown> {
    return this[Symbol.iterator]();
  }
  values(): Iterator<unknown> {
    return this[Symbol.iterator]();
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (let [next] = limitsOf(this.element); ; next++) {
      const span = this.spans.find(([, hi]) => hi >= next);
      if (!span) return;
      if (span[0] > next) next = span[0];
      yield this.out(next);
    }
  }

  hasRange(lo: unknown, hi: unknown): boolean {
    if (!this.isInteger(lo) || !this.isInteger(hi)) return false;
    return without(normalized([[BigInt(lo), BigInt(hi)]]), this.spans).length === 0;
  }

  insertRange(lo: unknown, hi: unknown): RangeSet | undefined {
    const present = this.make(common(this.spans, this.span(lo, hi)));
    this.become([...this.spans, ...this.span(lo, hi)]);
    return present.isEmpty ? undefined : present;
  }

  removeRange(lo: unknown, hi: unknown): RangeSet | undefined {
    const present = this.make(common(this.spans, this.span(lo, hi)));
    this.become(without(this.spans, present.spans));
    return present.isEmpty ? undefined : present;
  }

  private count(): number {
    return Number(this.size);
  }

  /** The values of the type that a query's limits leave out. */
  private outside(lo: unknown = -Infinity, hi: unknown = Infinity): Span[] {
    const [first, last] = [lo, hi].map((limit) => {
      if (limit === Infinity || limit === -Infinity) return BigInt(Math.sign(limit)) << 70n;
      if (!this.isInteger(limit)) throw new RangeError();
      return BigInt(limit);
    });
    return without([limitsOf(this.element)], normalized([[first!, last!]]));
  }

  /**
   * Yields what `spans` gives at each step, up or down by `sign`. After a range comes the first that
   * starts beyond it, unless the one that followed it has been joined to it since.
   */
  private *walk(spans: () => Span[], sign: bigint): Iterator<unknown> {
    const turned = ([lo, hi]: Span): Span => (sign > 0n ? [lo, hi] : [-hi, -lo]);
    const current = (): Span[] => normalized(spans().map(turned));
    for (let [span, following] = current(); span;) {
      const end = span[1];
      yield turned(span).map((bound) => this.out(bound));
      const start = following?.[0];
      [span, following] = current().flatMap(([lo, hi]): Span[] => {
        if (lo > end) return [[lo, hi]];
        return start !== undefined && start <= hi ? [[start, hi]] : [];
      });
    }
  }

  private *walkGaps(unvisited: Span[]): Iterator<unknown> {
    for (;;) {
      const [gap] = without(unvisited, this.spans);
      if (!gap) return;
      unvisited = without(unvisited, [[unvisited[0]![0], gap[1]]]);
      yield gap.map((bound) => this.out(bound));
    }
  }

  private spansOf(values: Iterable<unknown>): Span[] {
    return Array.from(values, (value) => this.span(value, value)).flat();
  }

  private isInteger(value: unknown): value is number | bigint {
    return this.element.endsWith("64") ? typeof value === "bigint" : Number.isInteger(value);
  }

  private out(value: bigint): unknown {
    return this.element.endsWith("64") ? value : Number(value);
  }

  private pairs(): unknown[][] {
    return this.spans.map((span) => span.map((bound) => this.out(bound)));
  }

  /** The range as a list of one span, or of none if it is empty. */
  private span(lo: unknown, hi: unknown): Span[] {
    const [min, max] = limitsOf(this.element);
    if (!this.isInteger(lo) || !this.isInteger(hi)) throw new RangeError();
    if (lo > hi) return [];
    if (lo < min || hi > max) throw new RangeError();
    return [[BigInt(lo), BigInt(hi)]];
  }

  private become(spans: Span[]): this {
    this.spans = normalized(spans);
    this.capacity = grown(this.capacity, this.rangeCount);
    return this;
  }

  private make(spans: Span[]): RangeSet {
    return new RangeSet(this.element, this.inlineCapacity).become(spans);
  }
}
