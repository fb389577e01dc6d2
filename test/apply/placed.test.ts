// apply with profile's report, whose sites are expressions.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { anchorOf } from "../../generator/tune/apply/locate/anchor.js";
import { Expressions, parse } from "../../generator/tune/apply/locate/expressions.js";
import { ownerAndField } from "../../generator/tune/apply/locate/names.js";
import { readReport } from "../../generator/tune/apply/report-file.js";
import { readTree, writeFiles } from "../helpers/project.js";
import { applied, apply, ESM, projectOf, read, reportFile, tsconfig, version } from "./projects.js";

/** The site of the expression that follows `▸` in the text that ran. */
function siteAt(file, marked, type = "Array", rest = {}) {
  const lines = marked.slice(0, marked.indexOf("▸")).split("\n");
  const at = { file, line: lines.length, column: lines.at(-1).length + 1 };
  const found = new Expressions(parse(file, marked.replace("▸", ""))).at(at.line, at.column, type);
  const entry = { kind: `Lean${type}`, ...(type === "Array" && { element: "any" }), capacity: 2 };
  return {
    ...{ at, type, bytes: 18.4e6, lengths: { 1: 100_000 }, advice: "lean" },
    ...ownerAndField(found.node),
    options: [{ use: "lean", bytes: 6.4e6, entry }],
    anchor: anchorOf(found),
    ...rest,
  };
}

/** The code of `a.js` after apply, without its import, and what was printed. */
async function after(ran, now, type, rest) {
  const cwd = projectOf({ ...ESM, "a.js": version(now, 0) });
  const printed = await apply(cwd, [siteAt("a.js", ran, type, rest)]);
  return { code: read(cwd, "a.js").replace(/^import .*containers.*\n+/, ""), printed };
}

test.each([
  ["class A { kids = ▸[]; }", "A", "kids"],
  ["class A { constructor(private kids: A[] = ▸[]) {} }", "A", "kids"],
  ["const A = class { add() { (this.#kids ??= ▸[]).push(1); } };", "A", "#kids"],
  ["function A(kids) { this.kids = kids || (▸[] as A[]); }", "A", "kids"],
  ["A.prototype.add = function (k) { this.by[k] = ▸[]; };", "A", "by[]"],
  ["class A { add(k) { this.by.set(k, ▸[k]); } }", "A", "by[]"],
  [
    "class A { constructor() { Object.defineProperty(this, 'kids', { value: ▸[] }); } }",
    "A",
    "kids",
  ],
  ["class A { [Keys.kids] = ▸[]; }", "A", "[kids]"],
  ["class A { constructor() { this[KIDS] = ▸[]; } }", "A", "[KIDS]"],
  ["f({ id, kids: ▸[] });", "{id, kids}", "kids"],
  ["node.kids = ▸[];", undefined, "kids"],
  ["const kids = ▸[];", undefined, undefined],
])("%s is named %s, %s", (code, owner, field) => {
  const site = siteAt("a.ts", code);
  expect([site.owner, site.field]).toEqual([owner, field]);
});

test("the lean kind is the report's, to the capacity, and a second run changes nothing", async () => {
  const code = "export function f(x) {\n  const a = ▸[];\n  a.push(x), a.pop();\n  return a;\n}\n";
  const cwd = projectOf({ ...ESM, "a.js": code.replace("▸", "") });
  const sites = [siteAt("a.js", code)];
  expect(await apply(cwd, sites)).toMatch(/leanArray2\(\).*saves 12.0 MB[^]*run profile again/);
  const tree = readTree(cwd);
  expect(await apply(cwd, sites)).toMatch(/is lean already\nNothing to change/);
  expect(readTree(cwd)).toEqual(tree);
});

describe("in a file that has changed", () => {
  const TWO = "class A {\n  kids = ▸[];\n}\nclass B {\n  kids = [];\n}\n";
  const TWINS = "function f(a) {\n  if (a) return [];\n  return ▸[];\n}\n";

  test.each([
    [
      "lines are added",
      TWO,
      `// New.\n\nclass A {\n  more = [];\n  kids = «[]→leanArray2()»;\n}\n`,
    ],
    [
      "another takes its place",
      TWO,
      "class B {\n  kids = [];\n}\nclass A {\n  kids = «[]→leanArray2()»;\n}\n",
    ],
    ["it is formatted anew", TWO, "class A { kids=«[]→leanArray2()» }\n"],
    ["twins move together", TWINS, `let x;\n${TWINS.replace("▸[]", "«[]→leanArray2()»")}`],
  ])("an expression is found again when %s", async (_, ran, now) => {
    const { code } = await after(ran, `${now}export {};\n`);
    expect(code.replace(/import .*\n+/, "")).toBe(`${version(now, 1)}export {};\n`);
  });

  test.each([
    ["its class is gone", TWO, "class B {\n  kids = [];\n}\n"],
    ["its field has another name", TWO, "class A {\n  pets = [];\n}\n"],
    ["it makes something else", TWO, "class A {\n  kids = new Set();\n}\n"],
    [
      "another object gets it",
      "function f(a, b) { a.kids = ▸[]; }",
      "function f(a, b) { b.kids = []; }",
    ],
    ["its twin is gone", TWINS, "function f(a) {\n  if (a) return [];\n  return null;\n}\n"],
    ["twins change places", TWINS, "function f(a) {\n  if (!a) return [];\n  return [];\n}\n"],
    [
      "it has got a twin",
      "function f() { return ▸[]; }",
      "function f(a) { if (a) return []; return []; }",
    ],
  ])("an expression is stale when %s", async (_, ran, now) => {
    const { code, printed } = await after(ran, now);
    expect(code).toBe(now);
    expect(printed).toMatch(/a\.js:\d+ .*is stale.*\nNothing to change/);
  });

  test("a site with no anchor goes by its names", async () => {
    const now = "export class B {\n  kids = [];\n}\nclass A {\n  kids = «[]→leanArray2()»;\n}\n";
    expect((await after(`export ${TWO}`, now, "Array", { anchor: undefined })).code).toBe(
      version(now, 1),
    );
  });
});

describe("from tsc's output with no source map", () => {
  const SOURCE = `const enum Size { None }
export class Node {
  static all: Node[] = [];
  #own: number[] = [];
  kids: Node[] = [];
  by?: number[][];
  async add(flag: boolean, ...rest: number[]) {
    if (flag) this.by = [];
    else this.by = [];
    return [this.#own, Size.None, ...rest];
  }
}
`;

  /** Builds a project, and gives the site of the last `[]` that follows `before` in its output. */
  function built(options, before) {
    const cwd = projectOf({
      ...ESM,
      "tsconfig.json": tsconfig({ outDir: "lib", ...options }),
      "src/tree/node.ts": SOURCE,
    });
    const { outputText } = ts.transpileModule(SOURCE, { compilerOptions: options });
    writeFiles(cwd, { "lib/tree/node.js": outputText, "src/node.ts": SOURCE });
    const start = outputText.indexOf("[]", outputText.lastIndexOf(before));
    const marked = `${outputText.slice(0, start)}▸${outputText.slice(start)}`;
    return { cwd, sites: [siteAt("lib/tree/node.js", marked)] };
  }

  test.each([
    [{ target: "es2022", module: "esnext" }, "kids", "kids: Node[] = []"],
    [{ target: "es2015", module: "commonjs" }, "_Node_own.set", "#own: number[] = []"],
    [
      { target: "es2015", module: "esnext", useDefineForClassFields: true },
      '"kids"',
      "kids: Node[] = []",
    ],
    [{ target: "es2015", module: "commonjs" }, "else", "else this.by = []"],
  ])("with %j, %s leads to its source", async (options, before, written) => {
    const { cwd, sites } = built(options, before);
    await apply(cwd, sites);
    expect(read(cwd, "src/tree/node.ts")).toContain(
      SOURCE.replace(written, written.replace(/\[\]$/, "leanArray2()")),
    );
    expect(read(cwd, "src/node.ts")).toBe(SOURCE);
  });

  test("a source that has changed since the build is not guessed at", async () => {
    const { cwd, sites } = built({ target: "es2022", module: "esnext" }, "else");
    const changed = SOURCE.replace("if (flag)", "if (!flag)");
    writeFiles(cwd, { "src/tree/node.ts": changed });
    fs.utimesSync(path.join(cwd, "lib/tree/node.js"), 1, 1);
    expect(await apply(cwd, sites)).toMatch(/which no source fits.*\nNothing to change/);
    expect(read(cwd, "src/tree/node.ts")).toBe(changed);
  });
});

describe("a Set by another name", () => {
  async function withName(names, code, file = "a.js") {
    const cwd = projectOf({ ...ESM, ...names, [file]: code.replace("▸", "") });
    const printed = await apply(cwd, [siteAt(file, code, "Set")]);
    return read(cwd, file).includes("new LeanSet2()") || printed;
  }
  const USE = "export const f = () => ▸new Bag();";

  test.each([
    [{}, `const Bag = Set;\n${USE}`],
    [{}, `const { Set: Bag } = globalThis;\n${USE}`],
    [{}, "export const f = () => ▸new globalThis.Set();"],
    [
      { "b.js": "const { Set } = globalThis; export { Set as Bag };" },
      `import { Bag } from "./b.js";\n${USE}`,
    ],
    [
      { "b.js": "export const Set = globalThis.Set;" },
      `import { Set } from "./b.js";\n${USE.replace("Bag", "Set")}`,
    ],
    [{}, `const Bag = typeof Set === "function" ? Set : Array;\n${USE}`],
    [{}, `const Bag = "undefined" == typeof Set ? Array : Set;\n${USE}`],
    [{}, `const Bag = globalThis.Set || Array;\n${USE}`],
    [
      {
        "b.js": "const none = typeof undefined; export default typeof Set !== none ? Set : Array;",
      },
      `import Bag from "./b.js";\n${USE}`,
    ],
    [{ "b.js": "export default Set;" }, `import Bag from "./b.js";\n${USE}`],
    [
      { "package.json": {}, "b.js": "module.exports = { Set };" },
      `const { Set: Bag } = require("./b.js");\nexports.f = () => ▸new Bag();`,
    ],
  ])("is edited (%#)", async (names, code) => {
    expect(await withName(names, code)).toBe(true);
  });

  test.each([
    "export const f = (Bag = Set) => ▸new Bag();",
    `let Bag = Set;\nexport function use(other) { Bag = other; }\n${USE}`,
    `const Bag = globalThis.FAST ? Array : Set;\n${USE}`,
    `const Bag = typeof Set === "undefined" ? Set : Array;\n${USE}`,
    `const Bag = typeof Fast === "function" ? Set : Array;\n${USE}`,
    `const Bag = globalThis.Fast || Set;\n${USE}`,
    "export const options = { Set };\nexport const f = () => ▸new options.Set();",
  ])("is left alone (%#)", async (code) => {
    expect(await withName({}, code)).toMatch(/may not always be the built-in Set/);
  });

  test.each([
    ["Bag from ", "", ""],
    ["{ Bag } from ", "", ""],
    ["Bag, { a } from ", "{ a } from ", "a();"],
    ["a, { Bag } from ", "a from ", "a();"],
    ["a,{Bag}from", "a from", "a();"],
    ["{ a, Bag, b } from ", "{ a, b } from ", "a(b);"],
    ["{ a, Other as Bag, } from ", "{ a, } from ", "a();"],
    ["{ Bag } from ", "{ Bag } from ", "new Bag();"],
    ["{ a, Bag } from ", "{ a, Bag } from ", ""],
  ])("import %s… becomes import %s… beside %j", async (before, after, more) => {
    const code = `import ${before}"./b.js";\n${USE}\n${more}`;
    const names = "export default Set; export const Bag = Set, Other = Set, a = Set, b = 1;";
    const cwd = projectOf({ ...ESM, "b.js": names, "a.js": code.replace("▸", "") });
    expect(await apply(cwd, [siteAt("a.js", code, "Set")])).toContain("1 change");
    expect(read(cwd, "a.js").split("\n")).toContain(`import ${after}"./b.js";`);
  });
});

test("each site that cannot be edited has its reason, and the rest is applied", async () => {
  const code = "export const f = () => ▸new Set();\n";
  const plain = code.replace("▸", "");
  const files = {
    ...ESM,
    "a.js": `«→import { LeanSet2 } from "./containers/index.js";\n\n»export const f = () => new «Set→LeanSet2»();\n`,
    "cloned.js": `${plain}structuredClone(f());\n`,
    "a.test.js": plain,
    "kept.js": plain,
  };
  const sites = [
    ...["a.js", "cloned.js", "a.test.js", "gone.js", "../outside.js"].map((file) =>
      siteAt(file, code, "Set"),
    ),
    siteAt("kept.js", code, "Set", { advice: "keep" }),
    siteAt("node_modules/dep/a.js", code, "Set", { package: "dep" }),
  ];
  const { printed } = await applied(files, sites);
  expect(printed).toMatch(/cloned\.js:1 the Set reaches structuredClone/);
  expect(printed).toMatch(/a\.test\.js:1 the Set is made in a test/);
  expect(printed).toMatch(/gone\.js:1 the Set is stale/);
  expect(printed).toMatch(/outside\.js:1 the Set is made outside/);
  expect(printed).toMatch(
    /dep: 12.0 MB, 12% of the heap\n npx smallgen apply report.json --package dep/,
  );
  expect(printed).not.toContain("kept.js");
});

test.each([
  [{ at: { file: "a.js", line: 0, column: 1 } }, "sites[0].at.line"],
  [{ anchor: { context: 1 } }, "sites[0].anchor.context"],
  [
    { options: [{ use: "lean", bytes: 1, entry: { kind: "LeanArray", capacity: 99 } }] },
    "entry.capacity",
  ],
  [
    { options: [{ use: "lean", bytes: 1, entry: { kind: "LeanSet", capacity: 1 } }] },
    "site's type",
  ],
  [{ options: Array(200_000).fill(0) }, "sites[0].options"],
])("a damaged site is refused (%#)", (rest, message) => {
  const file = reportFile([siteAt("a.js", "▸[]", "Array", rest)]);
  expect(() => readReport(file, "report.json")).toThrow(message);
});

describe("an empty object", () => {
  const as = (kind) => ({ options: [{ use: "lean", bytes: 4e6, entry: { kind, capacity: 2 } }] });
  async function edited(file, code, kind) {
    const now = code.replace("▸", "");
    const cwd = projectOf({ ...ESM, "tsconfig.json": tsconfig({ noEmit: true }), [file]: now });
    const printed = await apply(cwd, [siteAt(file, code, "Object", as(kind))]);
    return { code: read(cwd, file).replace(/^import .*containers.*\n+/, ""), printed };
  }

  test.each([
    ["LeanObject", "export const f = () => (▸{});", "export const f = () => leanObject2();"],
    [
      "LeanObject",
      "export function f(){return▸{ /* a */ }}",
      "export function f(){return leanObject2(/* a */)}",
    ],
    [
      "LeanObject",
      "export const f = (a?: { b?: 1 }) => (a ?? ▸{}).b;",
      "export const f = (a?: { b?: 1 }) => (a ?? leanObject2()).b;",
    ],
    [
      "LeanDictionary",
      "export class A { by = ▸Object.create(\n null); }",
      "export class A { by = leanDictionary2(\n ); }",
    ],
    [
      "LeanDictionary",
      "export class A { by: object = ▸{ __proto__: null }; }",
      "export class A { by: object = leanDictionary2(); }",
    ],
  ])("becomes a %s in %s", async (kind, code, expected) => {
    expect((await edited("src/a.ts", code, kind)).code).toBe(expected);
  });

  test.each([
    ["LeanDictionary", "export const f = () => (▸{});", "may not always be"],
    ["LeanObject", "export const f = () => ▸Object.create(null);", "may not always be"],
    [
      "LeanDictionary",
      "export const f = (Object: any) => ▸Object.create(null);",
      "may not always be",
    ],
    ["LeanObject", "export const f = (a: boolean) => (a ? ▸{} : { a });", "would lose its type"],
    ["LeanDictionary", "export class A { by = ▸{ __proto__: null }; }", "would lose its type"],
  ])("becomes no %s in %s", async (kind, code, reason) => {
    const { code: now, printed } = await edited("src/a.ts", code, kind);
    expect(now).toBe(code.replace("▸", ""));
    expect(printed).toContain(reason);
  });
});
