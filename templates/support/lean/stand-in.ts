import { nativeCopy, setInspector } from "./logging.js";

type Methods = Record<string | symbol, { name: string }>;

/** Makes `Class` pass for `Native`, whose constructor it never calls. */
export function standIn<Native extends { prototype: object }>(
  Class: { prototype: object },
  name: string,
  Native: Native,
): Native {
  const [ours, theirs] = [Class.prototype, Native.prototype] as [Methods, Methods];
  for (const key of Object.getOwnPropertyNames(ours)) {
    if (!key.startsWith("$") && !(key in theirs)) Reflect.deleteProperty(ours, key);
  }
  // The built-ins have one function under several keys.
  for (const key of [Symbol.iterator, "keys"]) {
    const value = ours[theirs[key]!.name];
    Object.defineProperty(ours, key, { value, writable: true, configurable: true });
  }
  setInspector(ours, nativeCopy);
  Object.setPrototypeOf(ours, theirs);
  Object.setPrototypeOf(Class, Native);
  return Object.defineProperty(Class, "name", { value: name }) as Native;
}

export type IteratorBase = new <T>() => { [Symbol.iterator](): IterableIterator<T> };

/** A base for iterators that have the tag and the helpers of `sample`, and log as it does. */
function iteratorLike(sample: object): IteratorBase {
  const Base = class {};
  Object.setPrototypeOf(Base.prototype, Object.getPrototypeOf(sample) as object);
  setInspector(Base.prototype, (iterator: { $inspected(): unknown }) => iterator.$inspected());
  return Base as IteratorBase;
}

export const SetIteratorBase: IteratorBase = /* @__PURE__ */ iteratorLike(
  /* @__PURE__ */ new Set().keys(),
);

export const MapIteratorBase: IteratorBase = /* @__PURE__ */ iteratorLike(
  /* @__PURE__ */ new Map().keys(),
);
