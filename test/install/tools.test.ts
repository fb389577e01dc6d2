import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { site } from "../apply/projects.js";
import { EVERY_KIND } from "../helpers/compiler.js";
import { projectWithTools } from "./projects.js";

test('Vue follows a container that has "toStringTag": false', () => {
  const containers = [
    "SmallVecU32x2",
    "ArrayDeque2",
    "SmallSet1",
    "SmallMap1",
    "TinyString4",
    "RangeSetU8x1",
  ];
  const project = projectWithTools({
    "package.json": { type: "module" },
    "config.json": {
      language: "js",
      toStringTag: false,
      testRunner: "node",
      tests: "containers.test.js",
      containers,
    },
    "main.js": `import { reactive, watchSyncEffect } from "vue";
      import * as made from "./generated/index.js";
      const edits = {
        SmallVecU32x2: (list, n) => list.push(n),
        ArrayDeque2: (deque, n) => deque.pushBackEvicting(n),
        SmallSet1: (set, n) => set.add(n),
        SmallMap1: (map, n) => map.set(n, n),
        TinyString4: (text, n) => text.pushStr(n + "-"),
        RangeSetU8x1: (set, n) => set.insert(2 * n),
      };
      for (const [name, edit] of Object.entries(edits)) {
        const state = reactive({ container: new made[name]() });
        const plain = new made[name]();
        let seen;
        watchSyncEffect(() => (seen = JSON.stringify(state.container)));
        const follows = [1, 2, 3, 4].map((n) => {
          edit(state.container, n);
          edit(plain, n);
          return seen === JSON.stringify(plain);
        });
        console.log(name, follows.every(Boolean));
      }`,
  });
  project.succeed("smallgen");
  expect(project.node("main.js")).toBe(containers.map((name) => `${name} true\n`).join(""));
  expect(project.node("--test", "--test-reporter=tap")).toContain(`# pass ${containers.length}\n`);
});

describe("the output is clean under", () => {
  const element = { type: "Listener", from: "./src/events.ts" };
  const containers = [
    ...EVERY_KIND,
    ...["SmallVecU8x8", "SmallVecI64x1", "ArrayVecBoolx0", "SmallVecStrx40", "ArrayString100"],
    ...["SmallMapStrToF64x2", "RangeSetU64x9"],
    { kind: "SmallVec", element, capacity: 2 },
  ];
  const few = ["SmallVecU32x4", "ArrayString16", "SmallSet2"];
  const javascript = { language: "js", testRunner: "node", containers: few };
  let project;

  beforeAll(() => {
    project = projectWithTools({
      "package.json": { type: "module" },
      "ts.json": { outDir: "src/ts", tests: "src/ts.test.ts", containers },
      "node.json": {
        outDir: "src/node",
        tests: "src/node.test.ts",
        testRunner: "node",
        containers: few,
      },
      "esm.json": { ...javascript, outDir: "esm", tests: "esm/all.test.js" },
      "commonjs/package.json": "{}",
      "commonjs.json": {
        ...javascript,
        outDir: "commonjs",
        tests: "commonjs/all.test.js",
        module: "commonjs",
      },
      "src/events.ts": "export type Listener = () => void;\n",
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", types: ["node"], skipLibCheck: true },
        include: ["src"],
      },
      "eslint.config.js": `import tseslint from "typescript-eslint";
        export default [
          ...tseslint.configs.all,
          { linterOptions: { reportUnusedDisableDirectives: "error" } },
          { languageOptions: { parserOptions: { projectService: true } } },
        ];`,
    });
    for (const name of ["ts", "node", "esm", "commonjs"]) {
      project.succeed("smallgen", "--config", `${name}.json`);
    }
  });

  test.each(["src", "esm", "commonjs"])("Biome's defaults, in %s", (folder) => {
    const { stdout } = project.run(
      "biome",
      "lint",
      "--reporter=json",
      "--max-diagnostics=none",
      folder,
    );
    const { summary, diagnostics } = JSON.parse(stdout);
    expect(summary.unchanged).toBeGreaterThan(few.length);
    const findings = diagnostics.map(({ category, location }) => `${location.path}: ${category}`);
    expect([...new Set(findings)]).toEqual([]);
  });

  test("all of typescript-eslint's rules", () => {
    project.run("eslint", "--format=json", "--output-file=report.json", "src");
    const files = JSON.parse(fs.readFileSync(path.join(project.cwd, "report.json"), "utf8"));
    expect(files.length).toBeGreaterThan(containers.length);
    const findings = files.flatMap(({ filePath, messages }) =>
      messages.map(
        ({ ruleId, message }) => `${filePath.slice(project.cwd.length)}: ${ruleId ?? message}`,
      ),
    );
    expect([...new Set(findings)]).toEqual([]);
  });
});

test.each([
  ["TypeScript, through Babel 7's defaults", "a.ts", { type: "module" }],
  [".mjs", "a.mjs", {}],
  ["ES modules", "a.js", { type: "module" }],
])("after apply, Rollup bundles %s", (_, name, manifest) => {
  const project = projectWithTools({
    "package.json": manifest,
    [`src/${name}`]: `export class Item { tags = new Set([1]); meta = new Map(); }
      export const items = Array.from({ length: 20000 }, () => new Item());`,
    ...(name === "a.ts" && {
      "tsconfig.json": {
        compilerOptions: { module: "nodenext", strict: true, types: [] },
        include: ["src"],
      },
    }),
    "rollup.config.mjs": `import { transformSync } from "@babel/core";
      import fs from "node:fs";
      import path from "node:path";
      const babel = {
        resolveId(id, from = ".") {
          const typed = path.resolve(from, "..", id.replace(/js$/, "ts"));
          return id.startsWith(".") && fs.existsSync(typed) ? typed : null;
        },
        transform: (code, filename) => transformSync(code, { filename, presets: ["@babel/preset-typescript"] }).code,
      };
      export default { input: "src/${name}", plugins: [babel], output: { file: "out.cjs", format: "cjs", sourcemap: true } };`,
    "report.json": {
      heapBytes: 100e6,
      sites: [site("Item.tags", "Set"), site("Item.meta", "Map")],
    },
  });
  expect(project.succeed("smallgen", "apply", "report.json")).toContain("2 changes");
  project.succeed("rollup", "--config");
  const shown =
    'const [{ tags, meta }] = require("./out.cjs").items; [tags.$name, meta.$name, ...tags].join()';
  expect(project.node("--input-type=commonjs", "-p", shown)).toBe("LeanSet1,LeanMap1,1\n");
});
