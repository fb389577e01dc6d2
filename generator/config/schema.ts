import { z } from "zod";
import { builtinElement, ELEMENT_IDS } from "../model/elements.js";
import { type KindName, KINDS } from "../model/kinds.js";
import { classNameSchema, embeddedSchema, entrySchema, keysOf } from "./entry-schema.js";
import { expected, pathText, word } from "./schema-parts.js";

const MAX_HEADER = 50_000;

export const configSchema = z
  .strictObject({
    $schema: z.string(expected("a path")).describe("Where editors find this schema.").optional(),
    outDir: pathText
      .describe('The folder to write to, relative to this config. Default "generated".')
      .optional(),
    containers: z
      .array(
        z.union([classNameSchema, entrySchema, embeddedSchema]),
        expected("a list of class names and entries"),
      )
      .describe("The classes to generate."),
    importExtension: word("import extension", [".js", ".ts", "", ".mjs", ".cjs"])
      .describe(
        'The ending of relative imports in the output. Default ".js". With ".mjs" or ".cjs", the files have it too.',
      )
      .optional(),
    language: word("language", ["ts", "js"], { typescript: "ts", javascript: "js" })
      .describe('"ts" (the default), or "js" for JavaScript with .d.ts files.')
      .optional(),
    module: word("module format", ["esm", "commonjs"], {
      cjs: "commonjs",
      module: "esm",
      es: "esm",
      es6: "esm",
      esnext: "esm",
    })
      .describe('The format of language "js": "esm" (the default) or "commonjs".')
      .optional(),
    header: z
      .string(expected("text"))
      .max(MAX_HEADER, `this is longer than the limit of ${MAX_HEADER} characters.`)
      .describe("A comment for the top of every file, such as a licence or a linter's directive.")
      .optional(),
    toStringTag: z
      .boolean(expected("true or false"))
      .describe("false leaves Symbol.toStringTag out: Vue and es-toolkit skip objects with one.")
      .optional(),
    tests: pathText
      .regex(
        /\.[cm]?[jt]s$/,
        expected("a file name that ends in .ts, .mts, .cts, .js, .mjs or .cjs"),
      )
      .describe("A test file to emit, which runs the differential suite on these classes.")
      .optional(),
    testRunner: word("test runner", ["vitest", "jest", "node"], { "node:test": "node" })
      .describe('What the "tests" file is written for: "vitest" (the default), "jest" or "node".')
      .optional(),
  })
  .meta({ title: "smallgen config" });

/** The contents of a config file. */
export type Config = z.output<typeof configSchema>;

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** What an entry of this kind must have, and must not. */
function rulesFor(kind: string): JsonSchema {
  if (kind === "Embedded") return { required: ["name", "members"], properties: {} };
  const { required, refused } = keysOf(kind as KindName);
  const [minimum, maximum] = KINDS[kind as KindName].capacities ?? [];
  const capacity = { minimum, maximum, items: { minimum, maximum } };
  const properties = Object.fromEntries(refused.map((key) => [key, false]));
  const { accepts } = KINDS[kind as KindName];
  const others = ELEMENT_IDS.filter((id) => accepts?.test(builtinElement(id)) === false);
  const element = { not: { enum: others }, items: { not: { enum: others } } };
  return {
    required,
    properties: { ...properties, ...(maximum && { capacity }), ...(accepts && { element }) },
  };
}

/** Adds the rules of each of its kinds to the schema of an entry. */
function addKindRules(entry: JsonSchema): void {
  const kind = entry.properties?.kind;
  const kinds = typeof kind === "object" ? (kind.enum as string[] | undefined) : undefined;
  if (!kinds) return;
  const groups = new Map<string, string[]>();
  for (const one of kinds) {
    const rules = JSON.stringify(rulesFor(one));
    groups.set(rules, [...(groups.get(rules) ?? []), one]);
  }
  entry.allOf = [...groups.values()].map((group) => ({
    if: { properties: { kind: { enum: group } }, required: ["kind"] },
    then: rulesFor(group[0]!),
  }));
}

/** The contents of `config.schema.json`. */
export function jsonSchema(): object {
  const override = ({ jsonSchema }: { jsonSchema: JsonSchema }): void => addKindRules(jsonSchema);
  return {
    ...z.toJSONSchema(configSchema, { target: "draft-7", override }),
    if: { properties: { module: { const: "commonjs" } }, required: ["module"] },
    then: { properties: { language: { const: "js" } }, required: ["language"] },
  };
}
