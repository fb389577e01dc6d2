import { z } from "zod";
import { ELEMENT_IDS } from "../model/elements.js";
import { KIND_NAMES, MAX_CAPACITY } from "../model/kinds.js";
import { MAX_FIELD_CAPACITY } from "../model/storage.js";
import { expected, oneOrMany, pathText, word } from "./schema-parts.js";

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

export type Entry = z.output<typeof entrySchema>;
export type ElementEntry = z.output<typeof elementSchema>;
