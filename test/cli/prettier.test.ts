import path from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { smallgen, succeed } from "../helpers/command.js";
import { readTree, ROOT, scratch, writeFiles } from "../helpers/project.js";

const CONFIG = { containers: [] };
const PRETTIER = path.join(ROOT, "node_modules/prettier/bin/prettier.cjs");

const prettier = (cwd, ...args) => succeed(process.execPath, [PRETTIER, ...args], cwd);
const indexIn = (cwd) => readTree(cwd)["generated/index.ts"];

async function generated(files, config = CONFIG) {
  const cwd = scratch(files);
  await generate({ cwd, config });
  return cwd;
}

test("output follows the project's Prettier config, also after it changes", async () => {
  const cwd = await generated({
    ".prettierrc": { semi: false, singleQuote: true, requirePragma: true, rangeEnd: 1 },
  });
  expect(indexIn(cwd)).toMatch(/\.js'\n$/);
  writeFiles(cwd, { ".prettierrc": {}, ".editorconfig": "[*]\nindent_style = tab\n" });
  await generate({ cwd, config: CONFIG });
  expect(Object.values(readTree(cwd)).join()).toContain("\n\t\t");
});

test("with insertPragma, Prettier and smallgen each accept what the other wrote", async () => {
  const config = { ...CONFIG, header: "/**\n      * Licence\n*/" };
  const cwd = await generated({}, config);
  writeFiles(cwd, { ".prettierrc": { insertPragma: true } });
  prettier(cwd, "--write", "generated");
  expect(indexIn(cwd)).toMatch(/^\/\*\* @format/);
  expect((await generate({ cwd, config, check: true })).upToDate).toBe(true);
  expect(readTree(await generated({ ".prettierrc": { insertPragma: true } }, config))).toEqual(
    readTree(cwd),
  );
});

test("a JavaScript parser named for all files does not stop the declarations", async () => {
  const cwd = await generated(
    { ".prettierrc": { parser: "espree", semi: false } },
    { ...CONFIG, language: "js" },
  );
  expect(readTree(cwd)["generated/index.d.ts"]).toMatch(/\.js"\n$/);
});

const PLUGIN = `import { parsers as own } from ${JSON.stringify(path.join(ROOT, "node_modules/prettier/plugins/typescript.mjs"))};
  export const parsers = { typescript: { ...own.typescript, preprocess: (text) => text + "\\n// Seen." } };`;

const plugin = (folder) => ({
  [`${folder}/node_modules/marker/package.json`]: { exports: { import: "./plugin.mjs" } },
  [`${folder}/node_modules/marker/plugin.mjs`]: PLUGIN,
  [`${folder}/.prettierrc`]: { plugins: ["marker"] },
});

test.each([
  ["the config", "app", "generated"],
  ["the output", "other", "../other/generated"],
])("an import-only plugin beside %s loads from another folder", (_, folder, outDir) => {
  const root = scratch({ "app/config.json": { ...CONFIG, outDir }, ...plugin(folder) });
  expect(smallgen(root, "--config", "app/config.json")).toMatchObject({ status: 0, stderr: "" });
  expect(indexIn(path.join(root, folder))).toContain("// Seen.");
});

test("a plugin that is not installed is named", async () => {
  await expect(generated({ ".prettierrc": { plugins: ["absent"] } })).rejects.toThrow(
    /Check its config and plugins: .*absent/,
  );
});
