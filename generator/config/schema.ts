import { z } from "zod";
import { ELEMENT_IDS } from "../model/elements.js";
import { KIND_NAMES, MAX_CAPACITY } from "../model/kinds.js";
import { MAX_FIELD_CAPACITY } from "../model/storage.js";
import { didYouMean, quote } from "./problems.js";

/** One of `words`, in any letter case. `hints` maps what people write to what they may mean. */
function word<const Word extends string>(
  what: string,
  words: readonly Word[],
  hints: Record<string, Word> = {},
  orElse = "",
): z.ZodType<Word> {
  const error = ({ input }: { input: unknown }): string => {
    const hint = Object.entries(hints).find(([written]) => written === input)?.[1];
    const advice =
      didYouMean(hint ?? input, words) || ` Use one of ${words.map(quote).join(", ")}${orElse}.`;
    return `unknown ${what} ${quote(input)}.${advice}`;
  };
  const canonical = (input: unknown): unknown =>
    words.find(
      (one) => typeof input === "string" && one.toLowerCase() === input.trim().toLowerCase(),
    ) ?? input;
  return z.preprocess(canonical, z.enum(words, { error }));
}

function expected(what: string): { error: (issue: { input: unknown }) => string } {
  return { error: ({ input }) => `expected ${what}, but found ${quote(input)}.` };
}

function oneOrMany<Item>(item: z.ZodType<Item>): z.ZodType<Item | Item[]> {
  return z.union([z.array(item).min(1, "this list is empty."), item]);
}

const pathText = z
  .string(expected("a path"))
  .min(1, expected("a path"))
  .refine(
    (text) => !/\p{Cc}/u.test(text),
    expected("a path with no control characters (write / for \\)"),
  );

const capacityError = expected(`a whole number from 0 to ${MAX_CAPACITY}`);

export const capacitySchema = z.preprocess(
  (input) => (typeof input === "string" && /^\s*\d+\s*$/.test(input) ? Number(input) : input),
  z.int(capacityError).min(0, capacityError).max(MAX_CAPACITY, capacityError),
);

export const importedTypeSchema = z.strictObject({
  type: z.string(expected("a type name")).describe("The name of an exported type."),
  from: pathText.describe("The file that exports it, relative to this config, or a package name."),
});

const elementSchema = z.union([
  importedTypeSchema,
  word(
    "element",
    ELEMENT_IDS,
    {
      number: "f64",
      double: "f64",
      float: "f32",
      int: "i32",
      byte: "u8",
      bigint: "i64",
      boolean: "bool",
      str: "string",
      T: "any",
      object: "any",
    },
    ', or { "type": ..., "from": ... }',
  ),
]);

export const entrySchema = z.strictObject({
  kind: word("kind", KIND_NAMES).describe("Which container to generate."),
  element: oneOrMany(elementSchema)
    .describe('The item type; "any" makes the class generic. A list gives one class for each.')
    .optional(),
  key: oneOrMany(elementSchema).describe("The key type of a SmallMap.").optional(),
  value: oneOrMany(elementSchema).describe("The value type of a SmallMap.").optional(),
  capacity: oneOrMany(capacitySchema)
    .describe("How many items, bytes or ranges are inline. A list gives one class for each.")
    .optional(),
  name: z.string(expected("a class name")).describe("Overrides the class name.").optional(),
  storage: word("storage", ["auto", "fields", "array"])
    .describe(
      `Unrolled fields (up to capacity ${MAX_FIELD_CAPACITY}) or one array. Default "auto".`,
    )
    .optional(),
});

export const configSchema = z
  .strictObject({
    $schema: z.string(expected("a path")).describe("Where editors find this schema.").optional(),
    outDir: pathText
      .describe('The folder to write to, relative to this config. Default "generated".')
      .optional(),
    containers: z
      .array(
        z.union([
          z.string().describe("A class name that spells its entry, such as SmallVecU32x4."),
          entrySchema,
        ]),
        expected("a list of class names and entries"),
      )
      .describe("The classes to generate."),
    importExtension: word("import extension", [".js", ".ts", ""])
      .describe('The ending of relative imports in the output. Default ".js".')
      .optional(),
    language: word("language", ["ts", "js"], { typescript: "ts", javascript: "js" })
      .describe('"ts" (the default), or "js" for ES modules with .d.ts files.')
      .optional(),
    tests: pathText
      .regex(/\.m?[jt]s$/, expected("a file name that ends in .ts, .mts, .js or .mjs"))
      .describe("A vitest file to emit, which runs the differential suite on these classes.")
      .optional(),
  })
  .meta({ title: "smallgen config" });

/** The contents of a config file. */
export type Config = z.output<typeof configSchema>;
export type Entry = z.output<typeof entrySchema>;
export type ElementEntry = z.output<typeof elementSchema>;

/** The contents of `config.schema.json`. */
export function jsonSchema(): object {
  return z.toJSONSchema(configSchema, { target: "draft-7" });
}
