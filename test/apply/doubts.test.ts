// A set or map is edited only if nothing that it may reach could tell it from the built-in.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../helpers/project.js";
import { apply, ESM, projectOf, read, site } from "./projects.js";

const classOf = (index) => `export class N${index} { id = 1; tags = new Set(); meta = new Map(); }`;

/** Gives each use a file, and an instance `n` of a class of its own. Gives the line about each class that has a doubt. */
async function doubtsIn(uses, files = {}) {
  const cwd = projectOf({
    ...ESM,
    "src/n.js": uses.map((_, index) => classOf(index)).join("\n"),
    ...Object.fromEntries(
      uses.map((use, i) => [
        `src/use${i}.js`,
        `import { N${i} as N } from "./n.js";\nconst n = new N();\n${use}\n`,
      ]),
    ),
    ...files,
  });
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(cwd, "node_modules"), "junction");
  const sites = uses.flatMap((_, i) => [site(`N${i}.tags`, "Set"), site(`N${i}.meta`, "Map")]);
  const printed = await apply(cwd, sites, { dryRun: true });
  const doubts = printed.split(/\n(?! )/).filter((block) => block.includes(" reaches "));
  return uses.map(
    (_, i) =>
      doubts
        .find((block) => new RegExp(` N${i}\\.\\w+ (reaches|at)`).test(block.replace(/\s+/g, " ")))
        ?.split("\n")[0],
  );
}

async function expectDoubts(rows, files) {
  const found = await doubtsIn(
    rows.map(([use]) => use),
    files,
  );
  for (const [index, [use, name]] of rows.entries()) {
    expect.soft(found[index] ?? "no doubt", use).toContain(`reaches ${name} at `);
  }
}

test("a method under the project's own symbol is no package's", async () => {
  const use = `import rfdc from "rfdc"; import { steps } from "./keys.cjs";
    class Step { [steps](given) { return given.id; } }
    function run(one, given) { return one[steps]?.(given); }
    run(new Step(), n); run(rfdc(), 1);`;
  const files = { "src/keys.cjs": 'exports.steps = Symbol("steps");' };
  const found = await doubtsIn([use, use.replace("one[steps]", "one.clone")], files);
  expect(found).toEqual([undefined, expect.stringContaining("reaches rfdc")]);
});

test("a package that holds a way to tell is a doubt, however it is called", async () => {
  await expectDoubts(
    [
      ['import { dequal } from "dequal"; dequal(n, new N());', "dequal"],
      ['import rfdc from "rfdc"; const clone = rfdc(); clone([n]);', "rfdc"],
      ['import { Encoder } from "cbor-x"; new Encoder().encode({ n });', "cbor-x"],
      ['import * as m from "msgpackr"; [n].map(m.pack);', "msgpackr"],
      ['import { observable } from "mobx"; observable({ chosen: n.meta });', "mobx"],
      ['const { deepEqual } = await import("@hapi/hoek"); deepEqual(n, n);', "@hapi/hoek"],
      ['import { create } from "mutative"; create({ m: n.meta }, () => {});', "mutative"],
      ['import { same } from "./same.js"; same(n.tags, n.tags);', "deep-equal"],
      [
        `import { Packr } from "msgpackr";
        class Store { codec = new Packr(); save(value) { this.codec.pack(value); } }
        new Store().save(n);`,
        "msgpackr",
      ],
      ['import { computed } from "mobx"; computed(() => n.tags);', "mobx"],
      ['import save from "not-installed"; save(n);', "not-installed"],
      ['import save from "./save.coffee"; save(n);', "./save.coffee"],
      ["chrome.runtime.sendMessage(n);", "chrome"],
      ['import isSet from "lodash/isSet.js"; isSet(n.tags);', "isSet"],
    ],
    {
      "src/same.js": 'export { default as same } from "deep-equal";',
      "src/save.coffee": "export default (x) -> x",
    },
  );
});

test("so is each way to tell in the project's own code, and in the platform", async () => {
  const CLASS = "a test of its class";
  await expectDoubts(
    [
      ["console.table(n.meta);", "console.table"],
      ["console.dir(n);", "console.dir"],
      ['import { inspect } from "node:util"; inspect(n, { customInspect: false });', "inspect"],
      ["((v) => { switch (v.constructor) { case Set: return 1; } })(n.tags);", CLASS],
      ["function f(v) { const type = v.constructor; return type === Map; } f(n.meta);", CLASS],
      ["const by = new Map([[Set, 1]]); by.get(n.tags.constructor);", CLASS],
      ["console.log(n.tags.constructor.name);", CLASS],
      [
        "function f(v) { if (v instanceof Set) return; return v.constructor.name; } f(n.meta);",
        CLASS,
      ],
      [
        "function f(v) { if (v instanceof Set && v.size) return; return v.constructor.name; } f(n.tags);",
        CLASS,
      ],
      [
        "function f(v) { if (v instanceof Set) return; v = v.tags; return v.constructor.name; } f(n);",
        CLASS,
      ],
      ["const { constructor: kind } = n.tags; kind === Set;", CLASS],
      ["Object.getPrototypeOf(n.meta) === Map.prototype;", CLASS],
      ["const eq = (a, b) => a.constructor === b.constructor; eq(new Set(), n.tags);", CLASS],
      ["function deep(o) { Object.values(o).forEach(deep); Object.freeze(o); } deep(n);", "freeze"],
      [
        "function deep(o) { for (const k in o) deep(o[k]); Object.freeze(o); } deep([n]);",
        "freeze",
      ],
      ["for (const [, v] of Object.entries(n)) Object.freeze(v);", "freeze"],
      ["Reflect.ownKeys(n.tags);", "ownKeys"],
      ["const { has } = Set.prototype; has.call(n.tags, 1);", "Set.prototype.has"],
      ["process.send(n);", "send"],
      ['performance.mark("a", { detail: n });', "mark"],
      ["expect(new Map([['k', 0]])).toEqual(n.meta);", "toEqual"],
      ["expect(n).toMatchObject({ tags: new Set() });", "toMatchObject"],
      ["expect(n.tags).to.deep.equal(new N().tags);", "equal"],
      [
        "const f = vi.fn(); f(n.tags); expect(f).toHaveBeenCalledWith(new Set());",
        "toHaveBeenCalledWith",
      ],
      ['import "core-js/actual/set/index.js"; n.tags.union(new Set());', "union"],
      ["Set.prototype.first = function () {}; n.tags.first();", "first"],
    ],
    {
      "src/parent.js":
        'import { fork } from "child_process"; fork("a", { serialization: "advanced" });',
    },
  );
});

test("a collection is followed through whatever passes it on", async () => {
  const routes = [
    "function each(f) { f(n); } each((one) => structuredClone(one));",
    "function all(...rest) { structuredClone(rest); } all(1, n);",
    "function all() { structuredClone(arguments[0]); } all.call(null, n);",
    "const copy = (a, b) => structuredClone(b); copy(...[1, n]);",
    "function* items() { yield n; } structuredClone([...items()]);",
    "new Promise((resolve) => resolve(n)).then((one) => structuredClone(one));",
    "structuredClone(await Promise.all([Promise.resolve(n)]));",
    "setTimeout((one) => structuredClone(one), 0, n);",
    "const box = {}; box.later = n; structuredClone(box);",
    "class Bag { held = [n]; *[Symbol.iterator]() { yield* this.held; } } for (const one of new Bag()) structuredClone(one);",
    "const box = {}; box[Date.now()] = n; structuredClone(Object.values(box));",
    "const same = (x) => x; structuredClone(same(same(n)));",
    "structuredClone([n].map((one) => ({ held: one.meta })));",
    "structuredClone(Object.assign({}, n));",
    "function f(options = '') { structuredClone(options.job.tags); } f({ job: n });",
    "class Box { #it = n; get it() { return this.#it; } } structuredClone(new Box().it);",
    'import _ from "lodash"; structuredClone(_.pick(n, "tags"));',
    "structuredClone(new Map([[1, n]]).values().next().value);",
    "export const copy = (job) => structuredClone(job.jobTags); const job = { jobTags: n.tags }; job.id = 1;",
  ];
  await expectDoubts(routes.map((use) => [use, "structuredClone"]));
});

test("logging, JSON, events, proven libraries and comparisons with plain data raise none", async () => {
  const uses = [
    'import { inspect } from "node:util"; console.log(n, inspect(n), `${n.tags}`);',
    "JSON.stringify(n, (_, v) => (v instanceof Set ? [...v] : v));",
    'import { EventEmitter } from "node:events"; new EventEmitter().emit("made", n);',
    'import Emitter from "eventemitter3"; new Emitter().emit("made", n);',
    'import debug from "debug"; debug("a")("%O", n);',
    'import pino from "pino"; import winston from "winston"; pino().info(n); winston.info(n);',
    'import _ from "lodash"; _.isEqual(_.cloneDeep(n), n);',
    'import { produce } from "immer"; import { reactive } from "vue"; reactive(produce(n, () => {}));',
    'import { dequal } from "dequal"; dequal(n.id, [...n.tags]);',
    'import assert from "assert"; export const f = (a) => assert.deepEqual([a.name], ["title"]); f({ name: n });',
    'import assert from "assert"; assert.strictEqual(n.tags, n.tags); assert.ok(n);',
    'import assert from "assert"; import * as all from "./n.js"; assert.deepStrictEqual({ ...all }, { a: 1 });',
    "expect(n).toEqual(new N()); expect(n.tags).toBeInstanceOf(Set);",
    'const attribute = { label: "a" }, other = { label: n }; structuredClone(attribute.label);',
    "const same = (x) => x; same(n); structuredClone(same({}));",
    "function f(v) { if (v instanceof Set) return 0; return v.constructor.name; } f(n.tags);",
    `const isAMap = (v) => v != null && v instanceof Map;
    function plain(v) { if (isAMap(v)) return [...v]; return v; }
    function kind(v) { v = plain(v); return v.constructor.name; } kind(n.meta);`,
    "structuredClone([n].map((one) => one.id)); structuredClone(Array.from(n.tags));",
    "n.tags.constructor === Object; new n.meta.constructor(); n.constructor.name;",
    "__filename.endsWith(n); __dirname.concat(n.tags);",
    "n.tags.union(new Set()); process.send(n); Object.freeze([n]);",
  ];
  const found = await doubtsIn(uses);
  expect(uses.flatMap((use, index) => (found[index] ? `${use}: ${found[index]}` : []))).toEqual([]);
});

const SITES = [site("N0.tags", "Set"), site("N0.meta", "Map")];
const N = "export class N0 {\n  tags = new Set();\n  meta = new Map();\n}\n";
const USE = 'import { N0 } from "./n.js";\nconst n = new N0();';

test.each([
  [
    "A.vue:4",
    `<template><p/></template>\n<script setup lang="ts">${USE}\nstructuredClone(n.tags);</script>`,
  ],
  ["A.svelte:3", `<script>${USE}\nstructuredClone(n.tags);</script>\n<p>{n}</p>`],
  ["A.astro:4", `---\n${USE}\nstructuredClone(n.tags);\n---\n<p/>`],
  [
    "B.vue:1",
    `<script setup>${USE}</script><B :some-tags="n.tags"/>`,
    "<script setup>structuredClone(defineProps().someTags)</script>",
  ],
  [
    "B.svelte:1",
    `<script>${USE}</script><B given={n.tags}/>`,
    "<script>export let given; structuredClone(given)</script>",
  ],
  [
    "B.jsx:1",
    `${USE} import { B } from "./B.jsx";\n<B given={n.tags}/>`,
    "export const B = (props) => structuredClone(props.given);",
  ],
])("the script of a component is read: %s", async (place, first, second = "") => {
  const ending = /\.\w+/.exec(place)[0];
  const cwd = projectOf({ ...ESM, "n.js": N, [`A${ending}`]: first, [`B${ending}`]: second });
  expect(await apply(cwd, SITES)).toContain(`N0.tags reaches structuredClone at ${place}\n`);
  expect(read(cwd, "n.js")).toMatch(/new Set\(\)[^]*new LeanMap1\(\)/);
});

test("a test of the build counts for the source", async () => {
  const cwd = projectOf({
    ...ESM,
    "src/n.js": N,
    "dist/n.js": N,
    "test/a.js": `${USE.replace("./n", "../dist/n")} structuredClone(n.tags);`,
  });
  expect(await apply(cwd, SITES)).toContain("N0.tags reaches structuredClone at test/a.js:2");
});

test("a package is judged with what it depends on, and without its tests", async () => {
  const cwd = projectOf({
    ...ESM,
    "n.js": N,
    "a.js": `${USE} import a from "a"; import b from "b"; a(n.tags); b(n.meta);`,
    "node_modules/a/package.json": { dependencies: { c: "1" } },
    "node_modules/a/index.js": 'module.exports = require("c");',
    "node_modules/c/index.js": "module.exports = (x) => Object.freeze(x);",
    "node_modules/b/index.js":
      "const NONE = {}; Object.freeze(NONE); module.exports = (x) => x instanceof Map && new Map(x);",
    "node_modules/b/test/a.js": "structuredClone(Map);",
  });
  const printed = await apply(cwd, SITES);
  expect(printed).toContain(
    "reaches a at a.js:2, which depends on c, which freezes what it is given in index.js",
  );
  expect(printed).toContain("1 change in 1 file");
});

test("a whole module as a key does not fail the analysis", async () => {
  const cwd = projectOf({
    ...ESM,
    "n.js": N,
    "a.js": 'import * as all from "./n.js";\n({})[all] = [];',
  });
  expect(await apply(cwd, SITES)).toMatch(/\nWrote .*\n2 changes/);
});

test("code that cannot be read is named", async () => {
  const cwd = projectOf({
    ...ESM,
    "n.js": N,
    "a.mdx": USE,
    "b.vue": `<script lang="coffee">${USE}</script>`,
  });
  expect(await apply(cwd, SITES)).toMatch(/Warning: apply cannot read the code in a.mdx, b.vue,/);
});

test("an error in the analysis names its file, and costs only the sites that it touches", async () => {
  const deep = `${"[".repeat(20_000)}${"]".repeat(20_000)}`;
  const cwd = projectOf({
    ...ESM,
    "n.js": N,
    "other.js": "export class Other { tags = new Set(); }",
    "deep.js": `${USE}\nexport const all = ${deep};`,
  });
  const printed = await apply(cwd, [...SITES, site("Other.tags", "Set")]);
  expect(printed).toMatch(/Warning: the analysis failed on deep.js/);
  expect([read(cwd, "n.js"), read(cwd, "other.js")]).toEqual([
    N,
    expect.stringContaining("LeanSet1"),
  ]);
});

describe("a doubt", () => {
  const files = {
    ...ESM,
    "n.js": N,
    "a.js": `${USE}\nconst held = n.tags;\nsave(held);\nfunction save(value) {\n  structuredClone(value);\n}\n`,
  };

  test("shows its route, its cost, and a flag that works once the other edits are in", async () => {
    const cwd = projectOf(files);
    const printed = await apply(cwd, SITES);
    expect(printed.match(/(?<=^ {4})\w+\.js:\d/gm).join(" ")).toBe(
      "n.js:2 a.js:3 a.js:4 a.js:5 a.js:6",
    );
    expect(printed).toContain(
      "This doubt costs 11.2 MB. If it is unfounded, run again with --allow n.js:4\n",
    );
    expect(await apply(cwd, SITES, { allow: ["n.js:4"] })).toContain("1 change in 1 file");
    expect(read(cwd, "n.js")).toContain("new LeanSet1()");
  });

  test("is overruled on its own line alone", async () => {
    const cwd = projectOf(files);
    const options = { dryRun: true, allow: ["n.js:3"] };
    expect(await apply(cwd, SITES, options)).toMatch(/reaches[^]*--allow n.js:3 overrules nothing/);
    expect(await apply(cwd, SITES, { allow: ["./n.js:2"] })).toContain("2 changes");
  });

  test.each(["n.js", "n.js:0", "none.js:1"])(
    "is not overruled by %s, which is refused",
    async (place) => {
      await expect(apply(projectOf(files), SITES, { allow: [place] })).rejects.toMatchObject({
        name: "ConfigError",
      });
    },
  );
});

test("a package that others install is told what they could get hold of", async () => {
  const code =
    "export class N0 { tags = new Set(); #meta = new Map(); has(k) { return this.#meta.has(k); } }";
  const sites = [SITES[0], site("N0.#meta", "Map")];
  const printed = (more) =>
    apply(
      projectOf({
        "package.json": { type: "module", name: "a", main: "n.js", ...more },
        "n.js": code,
      }),
      sites,
    );
  expect(await printed({})).toMatch(
    /users of this package could get hold of N0.tags\. .*\n2 changes/,
  );
  expect(await printed({ private: true })).not.toContain("Warning");
});
