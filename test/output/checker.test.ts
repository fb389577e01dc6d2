// The other tests expect no errors from `errorsIn`, so they would pass if it were blind.
import { expect, test } from "vitest";
import { errorsIn, STRICTEST } from "../helpers/compiler.js";
import { scratch } from "../helpers/project.js";

test.each([
  ["syntax", "export const = ;", {}, "TS1134"],
  ["types", "export const a: string = 1;", {}, "TS2322"],
  ["declarations", "export const a = Math.abs(1);", STRICTEST, "TS9010"],
  ["the library", "export const a = [1].includes(1);", { lib: ["es2015"] }, "TS2550"],
  ["options", "export {};", { stirct: true }, "TS5025"],
])("the compiler in this process reports an error of %s", (_, code, options, error) => {
  expect(errorsIn(scratch({ "a.ts": code }), options)).toContain(error);
});
