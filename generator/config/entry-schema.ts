import { z } from "zod";
import { builtinElement, ELEMENT_IDS } from "../model/elements.js";
import { KIND_NAMES, type KindName, KINDS, MAX_CAPACITY } from "../model/kinds.js";
import { MAX_FIELD_CAPACITY } from "../model/storage.js";
import { expected, oneOrMany, pathText, word } from "./schema-parts.js";

/** The kind's own range is checked later, with a message of its own, so here it is only named. */
export function capacitySchema([least, most] = [0, MAX_CAPACITY]): z.ZodType<number> {
  const error = expected(`a whole number from ${least} to ${most}`);
  return z.preprocess(
    (input) => (typeof input === "string" && /^\s*\d+\s*$/.test(input) ? Number(input) : input),
    z.int(error).min(0, error).max(MAX_CAPACITY, error),
  );
}

export const baseSchema = z.strictObject({
  type: z.string(expected("a type name")).describe("The name of an export."),
  from: pathText.describe("The file that exports it, relative to this config, or a package name."),
});

const NUMERIC_IDS = ELEMENT_IDS.filter((id) => builtinElement(id).typedArray);

export const importedTypeSchema = baseSchema.extend({
  as: word("numeric element", NUMERIC_IDS)
    .describe("Keeps a branded number or a numeric enum as this element.")
    .optional(),
});

export const builtinSchema = word(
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
);

export const recordSchema = z.strictObject({
  record: z.string(expected("a type name")).describe("The name of the interface to export."),
  fields: z
    .record(z.string(), z.union([importedTypeSchema, builtinSchema]))
    .describe("The element of each field, up to 16."),
});

const elementSchema = z.union([importedTypeSchema, recordSchema, builtinSchema]);

export const entrySchema = z.strictObject({
  kind: word("kind", KIND_NAMES).describe("Which container to generate."),
  element: oneOrMany(elementSchema)
    .describe('The item type; "any" makes the class generic. A list gives one class for each.')
    .optional(),
  key: oneOrMany(elementSchema).describe("The key type of a SmallMap.").optional(),
  value: oneOrMany(elementSchema).describe("The value type of a SmallMap.").optional(),
  capacity: oneOrMany(capacitySchema())
    .describe("How many items, bytes or ranges are inline. A list gives one class for each.")
    .optional(),
  name: z.string(expected("a class name")).describe("Overrides the class name.").optional(),
  storage: word("storage", ["auto", "fields", "array"])
    .describe(
      `Unrolled fields (up to capacity ${MAX_FIELD_CAPACITY}) or one array. Default "auto".`,
    )
    .optional(),
  methods: z
    .array(z.string(expected("a member's name")), expected("a list of members' names"))
    .describe('The public members and slice functions to keep, with "iterator" for for...of.')
    .optional(),
  arrayLike: z
    .boolean(expected("true or false"))
    .describe("Makes brackets work on a vector or deque, for code that reads it as an array.")
    .optional(),
});

/** The keys that give a kind's classes their shape, those of them that it needs, and those that it refuses. */
export function keysOf(kind: KindName): Record<"taken" | "required" | "refused", string[]> {
  const { roles, sized, defaultElement, isLean } = KINDS[kind];
  const capacity = sized ? ["capacity"] : [];
  const taken = [...roles, ...capacity];
  const others = ["element", "key", "value", "capacity"].filter((key) => !taken.includes(key));
  return {
    taken,
    required: defaultElement ? capacity : taken,
    refused: isLean ? [...others, "storage", "methods", "arrayLike"] : others,
  };
}

export const classNameSchema = z
  .string()
  .describe("A class name that spells its entry, such as SmallVecU32x4.");

export const embeddedSchema = z.strictObject({
  kind: word("kind", ["Embedded"]).describe("A base class that holds the slots of its members."),
  name: z.string(expected("a class name")).describe("The name of the class."),
  members: z
    .record(z.string(), z.union([classNameSchema, entrySchema]))
    .describe("An ArrayVec, SmallVec, SmallSet or SmallMap for each member's name."),
  extends: baseSchema.describe("A class of your own for it to extend.").optional(),
  assignable: z
    .boolean(expected("true or false"))
    .describe(
      "false makes the members read-only, so that none is taken for an array. Default true.",
    )
    .optional(),
});

export type Entry = z.output<typeof entrySchema>;
export type EmbeddedEntry = z.output<typeof embeddedSchema>;
