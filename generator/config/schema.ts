import { z } from "zod";
import { entrySchema } from "./entry-schema.js";
import { expected, pathText, word } from "./schema-parts.js";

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
    toStringTag: z
      .boolean(expected("true or false"))
      .describe("false leaves Symbol.toStringTag out: Vue and es-toolkit skip objects with one.")
      .optional(),
    tests: pathText
      .regex(/\.m?[jt]s$/, expected("a file name that ends in .ts, .mts, .js or .mjs"))
      .describe("A vitest file to emit, which runs the differential suite on these classes.")
      .optional(),
  })
  .meta({ title: "smallgen config" });

/** The contents of a config file. */
export type Config = z.output<typeof configSchema>;

/** The contents of `config.schema.json`. */
export function jsonSchema(): object {
  return z.toJSONSchema(configSchema, { target: "draft-7" });
}
