import { type Base, baseWith } from "./base.js";
import { isSameContainer } from "./cycles.js";

export interface InspectOptions {
  depth: number | null;
  maxArrayLength?: number | null;
  maxStringLength?: number | null;
}

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

export type Inspect = (value: unknown, options: InspectOptions) => string;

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

/** What `text` gives, unless `container` is being printed already. */
export function printOnce(container: object, text: () => string): string {
  const level = printing.findIndex((open) => isSameContainer(open.container, container));
  if (level >= 0) {
    printing[level]!.isTarget = true;
    return `[Circular *${level + 1}]`;
  }
  const entry = { container, isTarget: false };
  const mark = `<ref *${printing.push(entry)}> `;
  try {
    const contents = text();
    return entry.isTarget ? mark + contents : contents;
  } finally {
    printing.pop();
  }
}

export function shownBy(options: InspectOptions): Shown {
  // One more item, which Node reads to choose the alignment.
  const items = Math.max(options.maxArrayLength ?? Infinity, 0) + 1;
  return { items, characters: options.maxStringLength ?? Infinity };
}

/** Makes `console.log` show a name and the contents for what inherits from `prototype`. */
export function addLogging(prototype: object): void {
  function value(
    this: Loggable,
    depth: number | null,
    options: InspectOptions,
    inspect: Inspect,
  ): string {
    if (depth !== null && depth < 0) return `[${this.$name}]`;
    return printOnce(this, () => {
      return `${this.$name} ${inspect(this.$inspected(shownBy(options)), { ...options, depth })}`;
    });
  }
  Object.defineProperty(prototype, INSPECT, { value, configurable: true, writable: true });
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
