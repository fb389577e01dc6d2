import path from "node:path";
import { expect, test } from "vitest";
import { detect, schemaPath } from "../../generator/config/detect.js";
import { loadConfig } from "../../generator/config/load.js";
import { scratch } from "../helpers/project.js";

const using = (...names) => ({
  devDependencies: Object.fromEntries(names.map((name) => [name, "*"])),
});
const ts = (testRunner, rest) => ({ language: "ts", testRunner, ...rest });
const js = (module, testRunner) => ({ language: "js", module, testRunner });

function picked(folder) {
  return Object.fromEntries(detect(folder).choices.map(({ key, value }) => [key, value]));
}

test.each([
  ["no project", undefined, {}, ts("node")],
  ["a new package", {}, {}, js("commonjs", "node")],
  ["ES modules", { type: "module", ...using("vitest") }, {}, js("esm", "vitest")],
  ["Jest", using("jest"), { "index.js": "" }, js("commonjs", "jest")],
  ["Vite", using("vite"), { "vite.config.ts": "" }, js("esm", "node")],
  [
    "two runners",
    { ...using("vitest", "jest"), scripts: { test: "jest --ci" } },
    {},
    js("commonjs", "jest"),
  ],
  [
    "a script for Node's runner",
    { ...using("jest"), scripts: { test: "node --test" } },
    {},
    js("commonjs", "node"),
  ],
  ["a tsconfig", using("vitest"), { "tsconfig.json": "// Mine.\n{}" }, ts("vitest")],
  ["TypeScript files alone", {}, { "src/deep/main.ts": "" }, ts("node")],
  ["TypeScript just installed", using("typescript"), {}, ts("node")],
  [
    "JavaScript that tsc only checks",
    using("typescript"),
    { "tsconfig.json": { compilerOptions: { checkJs: true } }, "lib/a.js": "", "lib/a.d.ts": "" },
    js("commonjs", "node"),
  ],
  ["ts-jest", using("typescript", "ts-jest"), {}, ts("jest", { importExtension: "" })],
  [
    "type stripping",
    { type: "module" },
    { "tsconfig.json": { compilerOptions: { allowImportingTsExtensions: true } } },
    ts("node", { importExtension: ".ts" }),
  ],
  ["odd fields", { scripts: null, devDependencies: 7 }, { "tsconfig.json": "[" }, ts("node")],
])("init's choices for %s", (_, manifest, files, expected) => {
  const folder = scratch({ ...(manifest && { "package.json": manifest }), ...files });
  expect(picked(folder)).toEqual(expected);
  const config = JSON.stringify({ ...expected, containers: [] });
  expect(loadConfig(config, folder, "config")).toMatchObject(expected);
});

test("a workspace's tools and its copy of the schema count for its packages", () => {
  const root = scratch({
    "package.json": { workspaces: ["packages/*"], ...using("vitest") },
    "node_modules/smallgen/config.schema.json": {},
    "packages/a/package.json": { type: "module" },
  });
  const folder = path.join(root, "packages/a");
  expect(picked(folder)).toEqual(js("esm", "vitest"));
  expect(schemaPath(folder)).toBe("../../node_modules/smallgen/config.schema.json");
});

test("the settings of `tsc --init` in a CommonJS package get a note", () => {
  const compilerOptions = { module: "nodenext", verbatimModuleSyntax: true };
  const notes = (manifest) =>
    detect(scratch({ "package.json": manifest, "tsconfig.json": { compilerOptions } })).notes;
  expect(notes({})).toEqual([expect.stringContaining("npm pkg set type=module")]);
  expect(notes({ type: "module" })).toEqual([]);
});
