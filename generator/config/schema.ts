import { z } from "zod";
import { type KindName, KINDS } from "../model/kinds.js";
import { classNameSchema, embeddedSchema, entrySchema } from "./entry-schema.js";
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
    importExtension: word("import extension", [".js", ".ts", ""])
      .describe('The ending of relative imports in the output. Default ".js".')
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

/** The keys that an entry must have if its kind takes them, and must not have otherwise. */
const SHAPE_KEYS = ["element", "key", "value", "capacity", "members"];

function requiredKeys(kind: string): string[] {
  if (kind === "Embedded") return ["name", "members"];
  const { roles, sized } = KINDS[kind as KindName];
  return sized ? [...roles, "capacity"] : roles;
}

/** Adds to the schema of an entry what each of its kinds requires and refuses. */
function addKindRules(entry: JsonSchema): void {
  const { kind, ...others } = entry.properties ?? {};
  const kinds = typeof kind === "object" ? (kind.enum as string[] | undefined) : undefined;
  if (!kinds) return;
  const groups = new Map<string, string[]>();
  for (const one of kinds) {
    const keys = requiredKeys(one).join();
    groups.set(keys, [...(groups.get(keys) ?? []), one]);
  }
  entry.allOf = [...groups.values()].map((group) => {
    const required = requiredKeys(group[0]!);
    const refused = SHAPE_KEYS.filter((key) => key in others && !required.includes(key));
    const properties = Object.fromEntries(refused.map((key) => [key, false]));
    return {
      if: { properties: { kind: { enum: group } }, required: ["kind"] },
      then: { required, properties },
    };
  });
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
