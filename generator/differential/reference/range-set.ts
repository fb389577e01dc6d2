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

/** The reference for RangeSet: a list of bigint pairs that is sorted and merged after every change. */
export class RangeSet {
  spans: Span[] = [];
  capacity: number;
  readonly inlineCapacity: number;
  readonly element: ElementName;

  constructor(element: ElementName, capacity: number) {
    this.element = element;
    this.capacity = this.inlineCapacity = capacity;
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
  from(values: Iterable<unknown>): this {
    return this.become(Array.from(values, (value) => this.span(value, value)).flat());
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
  union(other: unknown): RangeSet {
    return this.make([...this.spans, ...spansOf(other)]);
  }
  intersection(other: unknown): RangeSet {
    return this.make(common(this.spans, spansOf(other)));
  }
  difference(other: unknown): RangeSet {
    return this.make(without(this.spans, spansOf(other)));
  }
  symmetricDifference(other: unknown): RangeSet {
    return this.union(other).difference(this.intersection(other));
  }
  isSubsetOf(other: unknown): boolean {
    return this.difference(other).isEmpty;
  }
  isSupersetOf(other: unknown): boolean {
    return without(spansOf(other), this.spans).length === 0;
  }
  isDisjointFrom(other: unknown): boolean {
    return this.intersection(other).isEmpty;
  }
  equals(other: unknown): boolean {
    return other instanceof RangeSet && String(other) === String(this);
  }
  toString(): string {
    return this.spans.map((span) => [...new Set(span)].join("..")).join();
  }
  toJSON(): unknown {
    return this.pairs().map((pair) => pair.map(toJson));
  }

  *ranges(): Iterator<unknown> {
    for (let index = 0; index < this.rangeCount; index++) yield this.pairs()[index];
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

function spansOf(other: unknown): Span[] {
  need(other instanceof RangeSet);
  return (other as RangeSet).spans;
}
