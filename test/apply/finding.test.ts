import { expect, test } from "vitest";
import { succeed } from "../helpers/command.js";
import { tsc } from "../helpers/tsc.js";
import { readTree } from "../helpers/project.js";
import { applied, apply, ESM, site, TYPESCRIPT } from "./projects.js";

const A = "«[]→leanArray1()»";
const SET = "new «Set→LeanSet1»";
const MAP = "new «Map→LeanMap1»";
const imports = (names) => `«→import { ${names} } from "./containers/index.js";\n»`;

test("in TypeScript, it finds every way of making a field's collection", async () => {
  const files = {
    ...TYPESCRIPT,
    "src/node.ts": `${imports("leanArray1, leanArray2, LeanMap1, LeanSet1")}import { KEY, type Watched } from "./shared.js";
      const EMPTY: number[] = [];
      export class Node implements Watched {
        initialized: Node[] = ${A};
        assigned: Map<string, number>;
        observers?: Set<object>;
        #hidden = ${SET}<string>();
        [KEY]: string[] = ${A};
        index = new Map<string, number[]>();
        seeded?: Set<number>;
        first?: number[];
        shared = EMPTY;
        made = fresh();
        constructor(readonly given: string[], public defaulted = ${MAP}<string, string>()) {
          this.assigned = ${MAP}();
        }
        reset(flag: boolean): void {
          this.assigned = flag ? ${MAP}([["a", 1]]) : (${MAP}() as Map<string, number>);
          const unrelated: number[] = [];
          unrelated.push(this.#hidden.size);
        }
        add(key: string, item: number): void {
          let list = this.index.get(key);
          if (!list) this.index.set(key, (list = ${A}));
          list.push(item);
          this.seeded = ${SET}([item]);
          this.first = «[→leanArray2(»item«]→)»;
          this.first = [item, item, item];
          if (this.shared === EMPTY) this.shared = ${A};
        }
      }
      function fresh(): number[] {
        return«[]→ leanArray1()»;
      }
      export class Leaf extends Node {
        constructor() {
          super(${A});
        }
      }
      export class Other {
        initialized: Node[] = [];
      }`,
    "src/shared.ts": `«→import { leanArray1, LeanSet1 } from "./containers/index.js";\n\n»export const KEY = Symbol("key");
      export interface Watched { observers?: Set<object> }
      export interface Unrelated { observers?: Set<object>; other: true }
      export function watch(one: Watched, two: Unrelated): void {
        (one.observers ??= ${SET}()).add({});
        two.observers ??= new Set();
      }
      export function token(id: number): { id: number; attrs: string[] } {
        return { id, attrs: ${A} };
      }
      export function element(from: { attrs: string[] }) {
        const kids = «[]→leanArray1<string>()»;
        kids.push("a");
        return { tag: "a", attrs: from.attrs, kids, loose: «[]→leanArray1<never>()» };
      }`,
    "src/main.ts": `${imports("leanArray1")}import { Node as Renamed } from "./node.js";
      export const make = () => new Renamed(${A});`,
  };
  const sites = [
    ...["initialized", "Symbol(key)", "index[]", "given", "shared", "made"].map((field) =>
      site(`Node.${field}`),
    ),
    site("Node.first", "Array", { 2: 100_000 }),
    ...["observers", "#hidden", "seeded"].map((field) => site(`Node.${field}`, "Set")),
    ...["assigned", "defaulted"].map((field) => site(`Node.${field}`, "Map")),
    ...["attrs", "kids", "loose"].map((field) => site(`{tag, attrs, kids, loose}.${field}`)),
  ];
  const { cwd, printed } = await applied(files, sites);
  expect(printed).toContain(
    "src/shared.ts:5 new Set() -> new LeanSet1() Node.observers, saves 11.2 MB\n",
  );
  expect(printed).toMatch(/\n18 changes in 3 files should save [\d.]+ MB, \d+% of the heap\./);
  expect(tsc(cwd)).toBe("");

  const after = readTree(cwd);
  expect(await apply(cwd, sites)).toMatch(
    /is lean already\n +So too [^]*Node.observers[^]*Nothing to change\.$/,
  );
  expect(readTree(cwd)).toEqual(after);
});

test("in JavaScript, it follows functions as classes, helpers and hand-written declarations", async () => {
  const required = (names) => `«→var { ${names} } = require('./containers/index');\n»`;
  const files = {
    "package.json": {},
    "lib/base.js": `'use strict';
${required("leanArray1, LeanMap1, LeanSet1")}var helpers = require('./helpers');
      function Base(options) {
        this.kids = ${A};
        this.tags = options.tags || ${SET};
        Object.assign(this, { copied: «new Array→leanArray1»() });
        this.byName = new Map();
      }
      Base.prototype.group = function (name) {
        return helpers.getOrMake(this.byName, name, function () { return ${MAP}(); });
      };
      module.exports = Base;`,
    "lib/base.d.ts": "declare class Base { kids: unknown[] }\nexport = Base;",
    "lib/helpers.js": `«→const { leanArray1, LeanSet1 } = require("./containers/index");\n\n»exports.getOrMake = function (map, key, make) {
        if (!map.has(key)) map.set(key, make());
        return map.get(key);
      };
      exports.attach = (node) => { node.late = ${A}; };
      exports.graph = (length) => Array.from({ length }, () => ${SET}());`,
    "lib/heir.js": `${required("leanArray1")}var Base = require('./base');
      class Heir extends Base {
        clear() { this.kids = ${A}; }
      }
      console.log(new Heir({}).group('a'), require('./helpers').graph(1));`,
  };
  const { cwd } = await applied(files, [
    ...["kids", "copied", "late"].map((field) => site(`Base.${field}`)),
    // As a bundler names it.
    site("_Base2.tags", "Set"),
    site("Base.byName[]", "Map"),
    site("Array[]", "Set"),
  ]);
  expect(succeed(process.execPath, ["lib/heir.js"], cwd)).toBe("Map(0) {} [ Set(0) {} ]\n");
});

test("it weighs sites together, and says why it leaves one alone", async () => {
  const files = {
    "package.json": { type: "module", dependencies: { lexer: "1" } },
    "node_modules/lexer/index.js": "export class Token { attrs = []; }",
    "src/a.jsx": `«→import { leanArrayF64x2, LeanMap0, LeanSet2 } from "./containers/index.js";\n\n»export class Base {
        both = new «Set→LeanSet2»();
        empty = new «Map→LeanMap0»();
        weights = «[]→leanArrayF64x2()»;
        range = [1, 2];
        sliced = this.range.slice();
        view = () => <p title='x'>{[]}</p>;
      }
      export class One extends Base {}
      export class Two extends Base {}`,
    "src/b.js": `import { Map } from "immutable";
      export class Store { state = new Map(); }
      export class Local { constructor(Set) { this.state = new Set(); } }`,
  };
  const exact = { bytes: 6.4e6, advice: "embedded" };
  const fractions = { options: [{ use: "class", entry: { element: "f64" } }] };
  const { printed } = await applied(files, [
    site("One.both", "Set", { 1: 300 }, { advice: "keep" }),
    site("Two.both", "Set", { 2: 100_000 }),
    site("Base.empty", "Map", { 0: 100_000 }, { advice: "plain" }),
    site("Base.weights", "Array", { 2: 100_000 }, fractions),
    site("Base.range", "Array", { 2: 100_000 }, exact),
    site("Base.sliced"),
    site("Store.state", "Map"),
    site("Local.state", "Set"),
    site("Token.attrs"),
    site("Gone.list"),
  ]);
  expect(printed).toContain("new LeanSet2() Two.both, One.both, saves 10.4 MB\n");
  expect(printed.split("Left alone:\n")[1].split("\n").slice(0, 5).sort()).toEqual([
    " So too Base.sliced, Local.state.",
    '(a dependency) Token.attrs is made in the package "lexer"',
    "(no expression) Store.state is not made with [], new Set() or new Map()",
    "(not found) Gone.list is not in the files that apply reads, or the report is out of date",
    "src/a.jsx:5 Base.range is made whole, and gains nothing from room to grow",
  ]);
});

test("arrays that were not weighed count as pushed only if the source shows it", async () => {
  const files = {
    ...ESM,
    "src/a.js": `«→import { leanArray2 } from "./containers/index.js";\n\n»export class A {
        pushed = «[]→leanArray2()»;
        either = [];
        copy(list) { this.either = list.slice(); }
      }`,
  };
  const guess = { bytesRange: [6.4e6, 18.4e6] };
  const sites = ["pushed", "either"].map((name) => site(`A.${name}`, "Array", { 2: 1e5 }, guess));
  const { printed } = await applied(files, sites);
  expect(printed).toContain("1 change in 1 file should save 12.0 MB, 12% of the heap.");
});

test("what loses items gets room for one more, and long arrays gain nothing", async () => {
  const files = {
    ...ESM,
    "src/a.js": `«→import { leanArray2, LeanSet2 } from "./containers/index.js";\n\n»export class A {
        window = «[]→leanArray2()»;
        swapped = new «Set→LeanSet2»();
        cleared = «[]→leanArray2()»;
        long = [];
        next(item) {
          if (this.window.push(item) > 1) this.window.shift();
          const { swapped } = this;
          swapped.add(item).delete(item - 1);
          this.cleared.length = 0;
        }
      }`,
  };
  const sites = [
    site("A.window"),
    site("A.swapped", "Set"),
    site("A.cleared"),
    site("A.long", "Array", { 40000: 100 }),
  ];
  const { printed } = await applied(files, sites);
  expect(printed).toContain("A.window, saves 12.0 MB");
  expect(printed).toContain("A.cleared, saves up to 12.0 MB");
});

test("a class that a bundle renamed is found in the source, although the bundle is read", async () => {
  const files = {
    ...ESM,
    "src/a.js": `«→import { leanArray1 } from "./containers/index.js";\n\n»export class A { list = «[]→leanArray1()»; }`,
    "dist/all.js": "export const A = class A2 { list = []; };",
    "main.js": 'import "./dist/all.js";',
  };
  const { printed } = await applied(files, [site("A2.list")]);
  expect(printed).toContain("1 change in 1 file");
});
