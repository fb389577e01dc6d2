import { Operand, type SetLike } from "../core/set-like.js";
import { type LeanClass, standIn } from "./stand-in.js";

/** A lean set, by the members that no subclass overrides. */
interface Ours {
  readonly $size: number;
  $has(value: unknown): boolean;
  $values(): Iterable<unknown>;
  $spilled(): Set<unknown> | null;
  $toNative(): Set<unknown>;
}

interface Theirs {
  readonly size: number;
  has(value: unknown): boolean;
  keys(): Iterable<unknown>;
}

type Steps = (ours: Ours, theirs: Theirs) => unknown;

/** Set's newer methods, step for step as the standard has them. */
const ALGEBRA: Record<string, Steps> = {
  union(ours, theirs) {
    const keys = theirs.keys();
    const result = ours.$toNative();
    for (const value of keys) result.add(value);
    return result;
  },
  intersection(ours, theirs) {
    const result = new Set();
    if (ours.$size <= theirs.size) {
      for (const value of ours.$values()) if (theirs.has(value)) result.add(value);
    } else {
      for (const value of theirs.keys()) if (ours.$has(value)) result.add(value);
    }
    return result;
  },
  difference(ours, theirs) {
    const result = ours.$toNative();
    if (result.size > theirs.size) for (const value of theirs.keys()) result.delete(value);
    else for (const value of result) if (theirs.has(value)) result.delete(value);
    return result;
  },
  symmetricDifference(ours, theirs) {
    const keys = theirs.keys();
    const result = ours.$toNative();
    for (const value of keys) {
      if (ours.$has(value)) result.delete(value);
      else result.add(value);
    }
    return result;
  },
  isSubsetOf: (ours, theirs) => ours.$size <= theirs.size && answersEach(ours, theirs, true),
  isSupersetOf(ours, theirs) {
    if (ours.$size < theirs.size) return false;
    for (const value of theirs.keys()) if (!ours.$has(value)) return false;
    return true;
  },
  isDisjointFrom(ours, theirs) {
    if (ours.$size <= theirs.size) return answersEach(ours, theirs, false);
    for (const value of theirs.keys()) if (ours.$has(value)) return false;
    return true;
  },
};

/** Whether `theirs.has` gives `answer` for each of our values. */
function answersEach(ours: Ours, theirs: Theirs, answer: boolean): boolean {
  let isSo = true;
  // To the end, since an iterator that is dropped stays counted.
  for (const value of ours.$values()) if (isSo) isSo = theirs.has(value) === answer;
  return isSo;
}

/** Makes `Class` pass for Set. */
export function asSet(Class: LeanClass, Cursor: LeanClass, name: string): SetConstructor {
  for (const key of ["size", "has", "values"]) {
    const member = Object.getOwnPropertyDescriptor(Class.prototype, key)!;
    Object.defineProperty(Class.prototype, `$${key}`, member);
  }
  const methods: Record<string, unknown> = {};
  for (const method of Object.keys(ALGEBRA)) {
    const steps = ALGEBRA[method]!;
    const native = Reflect.get(Set.prototype, method) as (other: unknown) => unknown;
    methods[method] = {
      [method](this: Ours, other: SetLike<unknown> & Partial<Ours>): unknown {
        // A plain set cannot see how it is read.
        const isPlain = isPlainSet(other, Class) || isPlainSet(other, Set);
        const theirs = isPlain ? other : new Operand(name, method, other);
        const heap = this.$spilled();
        if (heap === null) return steps(this, theirs as Theirs);
        return native.call(heap, (isPlain && other.$spilled?.()) || theirs);
      },
    }[method];
  }
  return standIn(Class, Cursor, name, Set, methods);
}

function isPlainSet(other: SetLike<unknown> | undefined, Class: LeanClass): boolean {
  const { has, keys } = Class.prototype as Partial<SetLike<unknown>>;
  return (
    other?.constructor === Class && other.has === has && other.keys === keys && other.size >= 0
  );
}
