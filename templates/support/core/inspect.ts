import { type Base, baseWith } from "./base.js";
import { isSameContainer } from "./cycles.js";

interface InspectOptions {
  depth: number | null;
  maxArrayLength?: number | null;
  maxStringLength?: number | null;
}

type Inspect = (value: unknown, options: InspectOptions) => string;

/** How much of a long container is printed. */
export interface Shown {
  items: number;
  characters: number;
}

interface Loggable {
  readonly $name: string;
  /** A plain value to print in the container's place. */
  $inspected(shown: Shown): unknown;
}

/** The containers being printed, outermost first. Node cannot see a cycle through a stand-in. */
const printing: { container: object; isTarget: boolean }[] = [];

function print(container: object, name: string, text: () => string): string {
  const level = printing.findIndex((open) => isSameContainer(open.container, container));
  if (level >= 0) {
    printing[level]!.isTarget = true;
    return `[Circular *${level + 1}]`;
  }
  const entry = { container, isTarget: false };
  const mark = `<ref *${printing.push(entry)}> `;
  try {
    const contents = text();
    return `${entry.isTarget ? mark : ""}${name} ${contents}`;
  } finally {
    printing.pop();
  }
}

/** Makes `console.log` show a name and a stand-in for what inherits from `prototype`. */
export function addPrinting<T extends object>(
  prototype: object,
  nameFor: (value: T) => string,
  standIn: (value: T, shown: Shown) => unknown,
): void {
  function value(
    this: T,
    depth: number | null,
    options: InspectOptions,
    inspect: Inspect,
  ): unknown {
    if (depth !== null && depth < 0) return `[${nameFor(this)}]`;
    // One more item, which Node reads to choose the alignment.
    const items = Math.max(options.maxArrayLength ?? Infinity, 0) + 1;
    const shown = { items, characters: options.maxStringLength ?? Infinity };
    return print(this, nameFor(this), () => inspect(standIn(this, shown), { ...options, depth }));
  }
  const key = Symbol.for("nodejs.util.inspect.custom");
  Object.defineProperty(prototype, key, { value, configurable: true, writable: true });
}

export function addLogging(prototype: object): void {
  addPrinting<Loggable>(
    prototype,
    (container) => container.$name,
    (container, shown) => container.$inspected(shown),
  );
}

/** The base of every container but the vectors and deques. */
export const Container: Base = /* @__PURE__ */ baseWith(addLogging);

/** The items that are printed, as the start of an array of `length`. The rest takes no memory. */
export function withLength<T>(items: T[], length: number): T[] {
  if (items.length === length) return items;
  // An array that was once this long stays a hash table.
  items.length = 0xffffffff;
  items.length = length;
  return items;
}

export function firstOf<T>(items: Iterable<T>, count: number): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) >= count) break;
  return first;
}
