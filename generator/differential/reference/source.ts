import { type Callback, need, needFunction } from "./rules.js";

/** The items of an iterable or an array-like. */
export function itemsOf(source: unknown): Iterable<unknown> {
  const object = Object(source) as Iterable<unknown>;
  if (Symbol.iterator in object) return object;
  need(typeof source === "object" && "length" in object);
  return Array.from(object);
}

function* mapping(source: unknown, mapper: Callback, thisArg: unknown): Iterable<unknown> {
  needFunction(mapper);
  let index = 0;
  for (const item of itemsOf(source)) yield mapper.call(thisArg, item, index++);
}

/** The source that the arguments of `from` stand for. `rows.map(C.from)` passes no mapper. */
export function mappedSource(...[source, mapper, thisArg]: unknown[]): unknown {
  const isPlain = mapper === undefined || (typeof mapper === "number" && thisArg !== undefined);
  return isPlain ? source : mapping(source, mapper as Callback, thisArg);
}
