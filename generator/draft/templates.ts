import fs from "node:fs";
import path from "node:path";
import Handlebars, { type HelperOptions } from "handlebars";
import { apply } from "../model/pattern.js";
import type { Storage } from "../model/storage.js";
import { TEMPLATES } from "../package-root.js";
import { INTRINSICS } from "./intrinsics.js";
import { branching, returning } from "./trees.js";
import { forEachItem } from "./walk.js";

/** Helpers that take plain arguments. */
const FUNCTIONS = {
  ...INTRINSICS,
  apply,
  counted: (count: number, one: string, many = `${one}s`): string =>
    `${count} ${count === 1 ? one : many}`,
  add: (a: number, b: number): number => a + b,
  minus: (a: number, b: number): number => a - b,
  concat: (...parts: unknown[]): string => parts.join(""),
  eq: (a: unknown, b: unknown): boolean => a === b,
  gt: (a: number, b: number): boolean => a > b,
  not: (a: unknown): boolean => !a,
  and: (a: unknown, b: unknown): unknown => a && b,
  or: (a: unknown, b: unknown): unknown => a || b,
  pick: (condition: unknown, a: unknown, b: unknown): unknown => (condition ? a : b),
  inside: (generics: string): string => generics.slice(1, -1),
  json: (value: unknown): string => JSON.stringify(value),
  reverse: (items: unknown[]): unknown[] => items.toReversed(),
  "power-of-two": (count: number): boolean => count > 0 && (count & (count - 1)) === 0,
};

const engine = Handlebars.create();
const templates = new Map<string, Handlebars.TemplateDelegate>();

/** Marks a line that an operation left empty, to tell it from a blank line in the template. */
const NOTHING = "\0";

for (const [name, helper] of Object.entries(FUNCTIONS)) {
  const call = helper as (...values: unknown[]) => unknown;
  engine.registerHelper(name, (...values: unknown[]) => call(...values.slice(0, -1)));
}

engine.registerHelper({ forEachItem, returning, branching });

engine.registerHelper("braced", function (this: object, { fn }: HelperOptions) {
  return INTRINSICS.block(fn(this).replace(/\n\s+/g, "\n"));
});

engine.registerHelper(
  "seenFrom",
  function (this: object, container: string, { fn }: HelperOptions) {
    return INTRINSICS.outside(container, fn(this).trim());
  },
);

// `{{slots "read" storage}}` renders the `{{#op "read"}}` block of that storage's template.
engine.registerHelper("slots", (op: string, storage: Storage, { hash }: HelperOptions) => {
  const text = render(`storage/${storage.layout}`, { ...storage, ...hash, wanted: op });
  return text.trim().replace(/\n\s+/g, "\n") || NOTHING;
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

/** Renders `templates/<name>.hbs`. Indentation is left to Prettier. */
export function render(name: string, context: object): string {
  return templates.get(name)!(context).replace(new RegExp(`^ *${NOTHING}\n`, "gm"), "");
}
