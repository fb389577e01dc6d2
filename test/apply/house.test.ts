// What apply adds is worth its code, and is in the project's own style.
import path from "node:path";
import { ESLint } from "eslint";
import { buildSync } from "esbuild";
import fc from "fast-check";
import prettier from "prettier";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { shareCapacities } from "../../generator/tune/sizing/share.js";
import { runNode } from "../helpers/command.js";
import { readTree, ROOT } from "../helpers/project.js";
import { applied, apply, ESM, projectOf, read, site, tsconfig, TYPESCRIPT } from "./projects.js";

const SETS = "export class A { a = new Set(); b = new Set(); c = new Map(); }\n";
const kindsIn = (cwd) => JSON.parse(read(cwd, "smallgen.config.json")).containers;

describe("code is weighed against bytes", () => {
  test.each([
    [{ 0: 100_000 }, { 1: 100_000 }, ["LeanSet1"]],
    [{ 0: 100_000 }, { 4: 100_000 }, ["LeanSet0", "LeanSet4"]],
  ])("sets with the lengths %j and %j get %j", async (a, b, kinds) => {
    const cwd = projectOf({ ...ESM, "a.js": SETS });
    await apply(cwd, [site("A.a", "Set", a), site("A.b", "Set", b)]);
    expect(kindsIn(cwd)).toEqual(kinds);
  });

  test("a class for less than 1% is left out, unless it is there already", async () => {
    const sites = [site("A.c", "Map", { 0: 3000 })];
    const { printed } = await applied({ ...ESM, "a.js": SETS }, sites);
    expect(printed).toMatch(/needs a LeanMap class, which would save less than 1%.*\nNothing/);
    const config = { language: "js", containers: ["LeanMap2"] };
    const cwd = projectOf({ ...ESM, "a.js": SETS, "smallgen.config.json": config });
    await apply(cwd, sites);
    expect(read(cwd, "a.js")).toContain("new LeanMap2()");
  });

  test("no capacity that is left out would save 2% more, and a second choice adds none", () => {
    const savings = fc.array(fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 60 })), {
      minLength: 1,
    });
    const candidate = savings.map((pairs) => ({
      entry: { kind: "LeanObject", capacity: 0 },
      savings: new Map(pairs),
    }));
    const property = fc.property(fc.array(candidate, { maxLength: 6 }), (all) => {
      const verdicts = shareCapacities(all, [], 1000);
      const chosen = [...verdicts.values()].filter((one) => typeof one !== "string");
      const savingOf = (one) => one.savings.get(verdicts.get(one).capacity) ?? 0;
      for (let extra = 0; extra <= 6; extra++) {
        const gains = all.map((one) => Math.max(0, (one.savings.get(extra) ?? 0) - savingOf(one)));
        expect(gains.reduce((sum, gain) => sum + gain, 0)).toBeLessThan(20);
      }
      expect(shareCapacities(all, chosen, 1000)).toEqual(verdicts);
    });
    fc.assert(property, { seed: 28 });
  });
});

test.each([
  [[site("A.c", "Map", { 0: 100_000 })], 280],
  [[site("A.a", "Set"), site("A.c", "Map")], 1200],
])("it ends with what it adds (%#)", async (sites, mostLines) => {
  const cwd = projectOf({
    ...ESM,
    "tsconfig.json": tsconfig(),
    ".prettierrc": { printWidth: 100 },
    "src/a.ts": SETS,
  });
  const linesIn = (tree) => Object.values(tree).join("").split("\n").length;
  const before = readTree(cwd);
  const last = (await apply(cwd, sites)).split("\n").at(-1);
  const after = readTree(cwd);
  const [files, lines, kB] = last
    .replaceAll(",", "")
    .match(/\d[\d.]*/g)
    .map(Number);
  expect([files, lines]).toEqual([
    Object.keys(after).length - Object.keys(before).length,
    linesIn(after) - linesIn(before),
  ]);
  expect(lines).toBeLessThan(mostLines);
  const options = { bundle: true, minify: true, write: false, format: "esm" };
  const [bundle] = buildSync({
    ...options,
    entryPoints: [path.join(cwd, "src/containers/index.ts")],
  }).outputFiles;
  expect(Math.abs((1000 * kB) / bundle.text.length - 1)).toBeLessThan(0.15);
});

test.each([
  ["a.mjs", {}, SETS, "containers/index.mjs"],
  ["a.cjs", { type: "module" }, SETS.replace("export", "exports.A ="), "containers/index.cjs"],
])("%s gets output with its own ending", async (name, manifest, code, index) => {
  const main = `import { A } from "./${name}";\nconsole.log(String(new A().a.$name));`;
  const cwd = projectOf({ "package.json": manifest, [name]: code, "main.mjs": main });
  await apply(cwd, [site("A.a", "Set")]);
  expect(read(cwd, name)).toContain(index);
  expect(runNode(cwd, ["main.mjs"]).stdout).toBe("LeanSet1\n");
  expect(await generate({ cwd, check: true })).toMatchObject({ upToDate: true, warnings: [] });
});

test("all that is written follows Prettier, but a file that did not before", async () => {
  const options = { useTabs: true, printWidth: 40 };
  const cwd = projectOf({
    ...ESM,
    ".prettierrc": options,
    "a.js": "export class A {\n\tlongEnoughToBreak = { a: new Set() };\n}\n",
    "b.js": "export class B {   b = [] }\n",
  });
  await apply(cwd, [site("{a}.a", "Set"), site("B.b")]);
  const unformatted = [];
  for (const [filepath, text] of Object.entries(readTree(cwd))) {
    if (!(await prettier.check(text, { ...options, filepath }))) unformatted.push(filepath);
  }
  expect(read(cwd, "a.js")).toContain("{\n\t\ta: new LeanSet1(),");
  expect(unformatted.sort()).toEqual([".prettierrc", "b.js", "package.json"]);
});

test.each([[{ plugins: ["absent"], semi: false }], ["{ not: json"]])(
  "the Prettier config %j is a warning",
  async (config) => {
    const cwd = projectOf({ ...ESM, ".prettierrc": config, "a.js": SETS });
    const printed = await apply(cwd, [site("A.a", "Set")]);
    expect(printed.match(/^Warning: Prettier failed/gm)).toHaveLength(1);
    expect(read(cwd, "a.js")).toContain("LeanSet1");
  },
);

describe("under ESLint", () => {
  const configOf = (
    rules,
  ) => `import js from ${JSON.stringify(path.join(ROOT, "node_modules/@eslint/js/src/index.js"))};
    export default [{ linterOptions: { reportUnusedDisableDirectives: 2 } }, ${rules}];`;
  async function problemsIn(cwd, pattern) {
    const results = await new ESLint({ cwd }).lintFiles(pattern);
    return results.flatMap(({ messages }) => messages.map((one) => one.ruleId ?? one.message));
  }

  test.each(["js.configs.all", "{}"])("the generated code passes %s", async (rules) => {
    const cwd = projectOf({ ...ESM, "eslint.config.js": configOf(rules), "a.js": SETS });
    await apply(cwd, [site("A.a", "Set"), site("A.c", "Map")]);
    expect(await problemsIn(cwd, "containers")).toEqual([]);
  });

  test("a project that is linted as ES5 gets no destructuring", async () => {
    const cwd = projectOf({
      "package.json": {},
      "eslint.config.mjs": configOf(
        "{ languageOptions: { ecmaVersion: 5, sourceType: 'script' } }",
      ),
      "a.js": `function C() { this.a = new Set(); this.b = []; }
        if (!C.prototype) console.error("no class: " + C);
        exports.C = C;`,
    });
    expect(await apply(cwd, [site("C.a", "Set"), site("C.b")])).toContain("2 changes");
    expect(await problemsIn(cwd, "a.js")).toEqual([]);
    expect(runNode(cwd, ["-p", 'new (require("./a.js").C)().a.$name']).stdout).toBe("LeanSet1\n");
  });

  test("the import is sorted in", async () => {
    const cwd = projectOf({
      ...ESM,
      "eslint.config.js": configOf(
        '{ files: ["*.config.*", "*.js"], rules: { "sort-imports": 2 } }',
      ),
      "b.js": "export const A = 1, B = 2, z = 3;",
      "a.js": `import { A, B } from "./b.js";\nimport os from "node:os";\nimport { z } from "./b.js";\nexport class C { a = new Set(); b = []; }\n`,
    });
    await apply(cwd, [site("C.a", "Set"), site("C.b")]);
    expect(read(cwd, "a.js").split("\n")[1]).toContain("{ LeanSet1, leanArray1 }");
    expect(await problemsIn(cwd, ["a.js", "*.config.*"])).toEqual([]);
    expect((await generate({ cwd, check: true })).upToDate).toBe(true);
  });
});

test("a method of a typed literal is not taken for a map's of the same name", async () => {
  const code = `interface Table { get(key: string): State | undefined; has(key: string): boolean }
    interface State { tags: Set<string> }
    export function wrap(states: Map<string, State>): Table {
      states.set("a", { tags: new Set() });
      return { get: (key) => states.get(key), has: (key) => states.has(key) };
    }
    export const copy = (store: { get(key: string): unknown; sub(): void }) => structuredClone(store.get("a"));
    declare function structuredClone(value: unknown): unknown;`;
  const doubtIn = async (text) =>
    apply(projectOf({ ...TYPESCRIPT, "src/a.ts": text }), [site("{tags}.tags", "Set")], {
      dryRun: true,
    });
  expect(await doubtIn(code)).not.toContain("reaches");
  expect(await doubtIn(code.replace("; sub(): void", ""))).toContain("reaches structuredClone");
});
