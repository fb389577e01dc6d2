import fs from "node:fs";
import path from "node:path";
import Handlebars, { type HelperOptions } from "handlebars";
import type { Pattern } from "../model/elements.js";
import type { Lane } from "../model/storage.js";
import { TEMPLATES } from "../package-root.js";

/** Fills in a pattern. Prettier drops the parentheses that turn out to be needless. */
function apply(pattern: Pattern, ...values: string[]): string {
  if (pattern === "$0") return values[0]!;
  return `(${pattern.replace(/\$(\d)/g, (_, index) => `(${values[index]})`)})`;
}

/** Helpers that take plain arguments. */
const FUNCTIONS = {
  apply,
  add: (a: number, b: number): number => a + b,
  concat: (...parts: unknown[]): string => parts.join(""),
  eq: (a: unknown, b: unknown): boolean => a === b,
  gt: (a: number, b: number): boolean => a > b,
  not: (a: unknown): boolean => !a,
  or: (a: unknown, b: unknown): unknown => a || b,
  json: (value: unknown): string => JSON.stringify(value),
  reverse: (items: unknown[]): unknown[] => items.toReversed(),
  "power-of-two": (count: number): boolean => count > 0 && (count & (count - 1)) === 0,

  // Every difference between element types passes through these.
  store: (lane: Lane, value: string): string => apply(lane.store, value),
  load: (lane: Lane, slot: string): string => apply(lane.load, slot),
  compact: (lane: Lane, value: string): string => apply(lane.compact, value),
  same: (lane: Lane, a: string, b: string): string =>
    lane.element.mayBeNaN ? `sameValue(${a}, ${b})` : `${a} === ${b}`,
  "from-json": (lane: Lane, owner: string, json: string): string =>
    apply(lane.element.fromJson, json, owner),
  // A pair: convert first, since that may throw, and name the result later.
  "let-slot": (lane: Lane, value: string): string =>
    lane.converts ? `const slot = ${apply(lane.store, value)};` : "",
  "slot-of": (lane: Lane, value: string): string => (lane.converts ? "slot" : value),
};

const engine = Handlebars.create();
const templates = new Map<string, Handlebars.TemplateDelegate>();

/** Marks a line that a helper left empty, to tell it from a blank line in the template. */
const NOTHING = "\0";

for (const [name, helper] of Object.entries(FUNCTIONS)) {
  const call = helper as (...values: unknown[]) => unknown;
  engine.registerHelper(name, (...values: unknown[]) => {
    const result = call(...values.slice(0, -1));
    return result === "" ? NOTHING : result;
  });
}

// `{{slots "read" lane}}` renders the `{{#op "read"}}` block of that lane's storage template.
engine.registerHelper("slots", (op: string, lane: Lane, { hash }: HelperOptions) => {
  return (
    render(`storage/${lane.storage}`, { ...lane, ...hash, wanted: op })
      .trim()
      .replace(/\n\s+/g, "\n") || NOTHING
  );
});
engine.registerHelper("op", function (this: { wanted: string }, op: string, block: HelperOptions) {
  return op === this.wanted ? block.fn(this) : "";
});

for (const file of fs.readdirSync(TEMPLATES, { recursive: true, encoding: "utf8" })) {
  if (!file.endsWith(".hbs")) continue;
  const name = file.slice(0, -".hbs".length).replaceAll(path.sep, "/");
  const source = fs.readFileSync(path.join(TEMPLATES, file), "utf8").replaceAll("\r\n", "\n");
  const template = engine.compile(source, { strict: true, noEscape: true, preventIndent: true });
  templates.set(name, template);
  engine.registerPartial(name, template);
}

/** Renders `templates/<name>.hbs`. */
export function render(name: string, context: object): string {
  return templates.get(name)!(context).replaceAll(`${NOTHING}\n`, "");
}
