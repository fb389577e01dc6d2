import { Operand, type SetLike } from "../core/set-like.js";

/** The other side of set algebra, once it has been checked. */
export interface Checked<T> {
  readonly size: number;
  readonly $heap?: object | null;
  has(value: unknown): boolean;
  keys(): Iterable<T>;
}

/** A plain Set, or a plain instance of `Class`, cannot see how it is read, so it needs no wrapper. */
export function operandOf<T>(
  owner: string,
  method: string,
  other: SetLike<T>,
  Class: unknown,
): Checked<T> {
  const Maker: unknown = other?.constructor;
  if (Maker === Class || Maker === Set) {
    const { has, keys } = (Maker as { prototype: Partial<Checked<T>> }).prototype;
    const isPlain = has && keys && other.has === has && (other.keys as unknown) === keys;
    if (isPlain && other.size >= 0) return other as unknown as Checked<T>;
  }
  return new Operand(owner, method, other);
}

/** A reactive Proxy of a Set has a `has` of its own, and the engine's methods refuse it. */
function isNative(set: Partial<SetLike<unknown>> | null): set is object {
  return set?.has === Set.prototype.has;
}

type Method = (other: never) => unknown;

/** What newer engines have on a Set. */
export type Algebra = Partial<
  Record<
    | "union"
    | "intersection"
    | "difference"
    | "symmetricDifference"
    | `is${"SubsetOf" | "SupersetOf" | "DisjointFrom"}`,
    Method
  >
>;

/** What the engine's `method` gives, if it has that and both sides are native. Otherwise `null`. */
export function natively(
  heap: object,
  method: Method | undefined,
  theirs: Checked<unknown>,
): unknown {
  if (!method) return null;
  const inner = theirs.$heap;
  const other = inner === undefined ? theirs : inner;
  return isNative(heap) && isNative(other) ? method.call(heap, other as never) : null;
}
