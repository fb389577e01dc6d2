// Every edited file still loads, or is left alone with its reason.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { run, succeed } from "../helpers/command.js";
import { readTree } from "../helpers/project.js";
import { tsc } from "../helpers/tsc.js";
import { apply, ESM, projectOf, read, site, tsconfig } from "./projects.js";

const SITES = [site("N.tags", "Set")];
const CLASS = "class N { tags = new Set(); }";
const SHOW = "console.log(new N().tags);";
const MAKE = `export function make() { ${CLASS} return new N(); }`;
const JS_CONFIG = { "smallgen.config.json": { outDir: "lean", language: "js", containers: [] } };

/** Expects an edit, and the same output from `entry` as before it. */
async function expectEdited(files, entry, build = () => {}) {
  const cwd = projectOf(files);
  const output = () => (build(cwd), run(process.execPath, ["--no-warnings", entry], cwd));
  const before = output();
  expect(before.status, before.stderr).toBe(0);
  expect(await apply(cwd, SITES)).toMatch(/\nWrote .*\n\d changes? in/);
  expect(output()).toEqual(before);
  return cwd;
}

async function expectLeft(files, reason, sites = SITES) {
  const cwd = projectOf(files);
  const before = readTree(cwd);
  expect(await apply(cwd, sites)).toMatch(reason);
  expect(readTree(cwd)).toEqual(before);
}

const CALLER = 'import { make } from "./a.js"; console.log(make().tags);';

test.each([
  [
    "a cycle through an import for its effect",
    { ...ESM, "a.js": `import "./b.js";\n${MAKE}`, "b.js": CALLER },
    "a.js",
  ],
  [
    "the same in CommonJS",
    {
      "package.json": {},
      "a.js": `exports.make = make;\nrequire("./b.js");\n${MAKE.slice(7)}`,
      "b.js": 'console.log(require("./a.js").make().tags);',
    },
    "a.js",
  ],
  [
    "a client whose imports have no ending",
    {
      ...ESM,
      "client/app.js": 'import "./view";',
      "client/view.js": "",
      "server/n.js": `export ${CLASS} ${SHOW}`,
    },
    "server/n.js",
  ],
  [
    "a require from createRequire",
    {
      ...ESM,
      "n.js": `import { createRequire } from "module";\nconst require = createRequire(import.meta.url);\nrequire("./data");\n${CLASS} ${SHOW}`,
      "data.json": {},
    },
    "n.js",
  ],
  [
    "a scope of ES modules in one of CommonJS",
    {
      "package.json": { type: "commonjs" },
      "src/esm/package.json": { type: "module" },
      "src/esm/n.js": `export ${CLASS} ${SHOW}`,
    },
    "src/esm/n.js",
  ],
  [
    "a module by its top-level await",
    {
      "package.json": {},
      "n.js": `await 0; ${CLASS} ${SHOW}`,
    },
    "n.js",
  ],
  [
    "a program that loads every entry of a folder",
    {
      ...ESM,
      "main.js":
        'import fs from "fs"; const from = "./jobs/"; for (const name of fs.readdirSync(from)) await import(from + name);',
      "jobs/n.js": `export ${CLASS} ${SHOW}`,
    },
    "main.js",
  ],
])("with %s, the program runs as before", async (_, files, entry) => {
  await expectEdited(files, entry);
});

test("an import of the containers that comes after a cycle is not used", async () => {
  const cwd = projectOf({ ...ESM, ...JS_CONFIG, "a.js": "export class A { tags = new Set(); }" });
  await apply(cwd, [site("A.tags", "Set")]);
  fs.writeFileSync(
    path.join(cwd, "a.js"),
    `import "./b.js";\nimport { LeanSet1 } from "./lean/index.js";\n${MAKE}`,
  );
  fs.writeFileSync(path.join(cwd, "b.js"), CALLER);
  expect(await apply(cwd, SITES)).toContain("1 change");
  expect(succeed(process.execPath, ["a.js"], cwd)).toBe("Set(0) {}\n");
});

test("sources that end in .mts are built and run", async () => {
  const files = {
    "package.json": {},
    "tsconfig.json": tsconfig({ outDir: "dist", rootDir: "src", lib: ["es2022", "dom"] }),
    "src/n.mts": `export ${CLASS} ${SHOW}`,
  };
  await expectEdited(files, "dist/n.mjs", (cwd) => expect(tsc(cwd)).toBe(""));
});

test("each file is checked by its own tsconfig, and an import of types shows no ending", async () => {
  const own = (folder, options) => ({
    ...tsconfig({ noEmit: true, ...options }),
    include: [folder],
  });
  const cwd = projectOf({
    ...ESM,
    "tsconfig.json": {
      files: [],
      references: [{ path: "tsconfig.web.json" }, { path: "tsconfig.node.json" }],
    },
    "tsconfig.web.json": own("web", { module: "preserve" }),
    "tsconfig.node.json": own("server", {}),
    "web/a.ts": 'import "./b";',
    "web/b.ts": "export {};",
    "server/n.ts": `export ${CLASS}`,
  });
  expect(await apply(cwd, SITES)).toContain("1 change");
  expect(tsc(cwd, [], "tsconfig.node.json")).toBe("");

  const typed = projectOf({
    ...ESM,
    "n.ts": `import type { A } from "./a";\nexport ${CLASS}`,
    "a.ts": "export type A = 1;",
  });
  await apply(typed, SITES);
  expect(read(typed, "n.ts")).toContain('"./containers/index.js"');
});

const TYPED = { ...ESM, "src/n.ts": `export ${CLASS}` };
const composite = (folder) => ({
  ...tsconfig({ composite: true, outDir: `dist/${folder}`, rootDir: folder }),
  include: [folder],
});

test.each([
  [
    "is made in an AMD module",
    { "package.json": {}, "n.js": `define([], function () { ${CLASS} return N; });` },
  ],
  [
    "a script that a browser loads",
    { "package.json": {}, "n.js": CLASS, "index.html": '<script src="/n.js"></script>' },
  ],
  ["a require of its own", { "package.json": {}, "n.js": `function require() {} ${CLASS}` }],
  [
    "would turn into a module",
    { "package.json": {}, "tsconfig.json": tsconfig({ strict: false }), "src/n.ts": CLASS },
  ],
  [
    "b.js calls it in a cycle",
    {
      ...ESM,
      "a.js": MAKE,
      "all.js": 'export * from "./b.js"; export * from "./a.js";',
      "b.js": CALLER.replace("a.js", "all.js"),
    },
  ],
  [
    "is sent as text",
    { ...ESM, "a.js": MAKE, "b.js": 'import * as a from "./a.js"; new Worker(a.make.toString());' },
  ],
  [
    "is sent as text",
    {
      ...ESM,
      "a.js": `${MAKE} import pool from "pool"; pool.run(make);`,
      "node_modules/pool/index.js": "exports.run = (f) => new Worker(`(${f})()`, { eval: true });",
    },
  ],
  [
    "that build would move",
    {
      ...TYPED,
      "tsconfig.json": tsconfig({ outDir: "dist" }),
      "smallgen.config.json": { outDir: "generated", containers: [] },
    },
  ],
  [
    'needs lib/containers in the "include"',
    {
      ...TYPED,
      "tsconfig.json": {
        files: [],
        references: [{ path: "tsconfig.src.json" }, { path: "tsconfig.lib.json" }],
      },
      "tsconfig.src.json": composite("src"),
      "tsconfig.lib.json": composite("lib"),
      "lib/a.ts": "export {};",
      "smallgen.config.json": { outDir: "lib/containers", containers: [] },
    },
  ],
  [
    'needs "dist/containers" in the "files"',
    {
      ...TYPED,
      "package.json": { type: "module", files: ["dist/*.js"] },
      "tsconfig.json": tsconfig({ outDir: "dist" }),
    },
  ],
  [
    'needs "containers" in the "files"',
    { "package.json": { type: "module", files: ["n.js"] }, "n.js": CLASS },
  ],
  [
    "which babel builds",
    {
      ...JS_CONFIG,
      "package.json": { type: "module", scripts: { build: "babel src -d lib" } },
      "src/n.js": CLASS,
    },
  ],
  [
    "is built for ES5",
    {
      ...TYPED,
      "package.json": { scripts: { amd: "tsc -t es5 -m amd" } },
      "tsconfig.json": tsconfig(),
    },
  ],
  ['given the "type"', { ...JS_CONFIG, "package.json": { type: "commonjs" }, "n.mjs": CLASS }],
  [
    "that the generated code itself loads",
    {
      ...ESM,
      "n.js": `export ${CLASS}`,
      "smallgen.config.json": {
        ...JS_CONFIG["smallgen.config.json"],
        containers: [
          {
            kind: "Embedded",
            name: "Slots",
            members: { a: "SmallVec1" },
            extends: { type: "N", from: "./n.js" },
          },
        ],
      },
    },
  ],
])("a site is left alone with the reason %j (%#)", async (reason, files) => {
  await expectLeft(files, reason);
});

test("a pattern is no array", async () => {
  const code =
    "export function f(node, first, a, rows) { ({ kids: [first] } = node); [{ kids: [a] }] = rows; for ({ kids: [a] } of rows); }";
  await expectLeft({ ...ESM, "a.js": code }, /Nothing to change/, [
    site("{kids}.kids", "Array", { 2: 1e5 }),
  ]);
});

test("a linked file is edited once, where it lies, and a read-only one not at all", async () => {
  const cwd = projectOf({
    ...ESM,
    "shared/n.js": `export ${CLASS}`,
    "src/main.js": `import { N } from "./n.js"; ${SHOW}`,
    "locked.js": CLASS,
  });
  fs.symlinkSync("../shared/n.js", path.join(cwd, "src/n.js"));
  fs.chmodSync(path.join(cwd, "locked.js"), 0o444);
  expect(await apply(cwd, SITES)).toMatch(
    /locked.js:1 +N.tags is made in a read-only file[^]*\n1 change/,
  );
  expect(succeed(process.execPath, ["src/main.js"], cwd)).toBe("Set(0) {}\n");
  expect(read(cwd, "locked.js")).toBe(CLASS);
});

describe("what Git ignores", () => {
  const edited = (cwd) =>
    Object.entries(readTree(cwd)).flatMap(([name, text]) =>
      text.includes("new LeanSet1") ? name : [],
    );
  const files = {
    "app/package.json": { type: "module" },
    "app/.gitignore": "log/\ngen/*.js\ncontainers\n",
    "app/gen/.gitignore": "!kept.js\n",
    ...Object.fromEntries(
      ["Log/a", "log/a", "gen/kept", "gen/lost", "above", "excluded"].map((name) => [
        `app/${name}.js`,
        CLASS,
      ]),
    ),
  };

  test("is what Git says", async () => {
    const root = projectOf({ ...files, ".gitignore": "above.js\n" });
    succeed("git", ["init", "-q"], root);
    fs.mkdirSync(path.join(root, ".git/info"), { recursive: true });
    fs.writeFileSync(path.join(root, ".git/info/exclude"), "excluded.js\n");
    const cwd = path.join(root, "app");
    expect(await apply(cwd, SITES)).toContain("generated files in smallgen.");
    expect(edited(cwd)).toEqual(["Log/a.js", "gen/kept.js"]);
  });

  test("follows Git's rules where there is no repository", async () => {
    const cwd = path.join(projectOf(files), "app");
    await apply(cwd, SITES);
    expect(edited(cwd)).toEqual(["Log/a.js", "above.js", "excluded.js", "gen/kept.js"]);
  });
});
