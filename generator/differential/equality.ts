import { invoke, type Subject } from "./model.js";

/** What Jest and Vitest give an equality tester as `this`. */
export interface TesterContext {
  equals(a: unknown, b: unknown, testers?: never): boolean;
}

/** The pairs that are being compared, since a container may hold itself. */
const open: [unknown, unknown][] = [];

function isContainer(value: unknown): value is Subject {
  return (
    typeof value === "object" && value !== null && typeof (value as Subject).$name === "string"
  );
}

function isCollection(value: unknown): boolean {
  return value instanceof Set || value instanceof Map;
}

/** Whether both can be compared by contents. Only a lean kind can equal a native collection. */
function areComparable(a: unknown, b: unknown): boolean {
  if (isCollection(a) && isCollection(b)) return isContainer(a) || isContainer(b);
  return isContainer(a) && isContainer(b);
}

function itemsOf(container: Subject): unknown[] | undefined {
  if (Symbol.iterator in container) return [...(container as unknown as Iterable<unknown>)];
  return "toJSON" in container ? (invoke(container, "toJSON") as unknown[]) : undefined;
}

/** The contents as built-in values, under a key for the kind. Nothing if no member shows them. */
function contentsOf(container: Subject): object | undefined {
  const lacked = (container.$lacks ?? []) as string[];
  const hasAny = (...names: string[]): boolean =>
    names.some((name) => name in container || lacked.includes(name));
  if (hasAny("ranges")) return { ranges: [...(invoke(container, "ranges") as Iterable<unknown>)] };
  const items = itemsOf(container);
  if (!items) return undefined;
  if (hasAny("rows", "lengthOf")) return { rows: items };
  if (hasAny("byteLength", "pushStr")) return { text: [...items].join("") };
  if (!hasAny("size", "has", "add", "delete")) return { items };
  return hasAny("get", "set") ? { map: new Map(items as []) } : { set: new Set(items) };
}

/**
 * A tester for `expect.addEqualityTesters`. Two containers are equal when their contents are,
 * whatever their capacities and pasts, and so are a lean set or map and a native one.
 * Any other pair is left to the next tester.
 */
export function containersEqual(
  this: TesterContext,
  a: unknown,
  b: unknown,
  testers?: unknown,
): boolean | undefined {
  if (!areComparable(a, b)) return undefined;
  if (open.some(([left, right]) => left === a && right === b)) return true;
  const [ours, theirs] = [contentsOf(a as Subject), contentsOf(b as Subject)];
  if (!ours || !theirs) return undefined;
  open.push([a, b]);
  try {
    return this.equals(ours, theirs, testers as never);
  } finally {
    open.pop();
  }
}
