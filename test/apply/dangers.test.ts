import { expect, test } from "vitest";
import { tsc } from "../helpers/tsc.js";
import { readTree } from "../helpers/project.js";
import { applied, apply, ESM, projectOf, site, tsconfig, TYPESCRIPT } from "./projects.js";

const leanImport = (names) => `«→import { ${names} } from "./containers/index.js";\n\n»`;

// What is done with an instance `it` of a class that has a set `tags`, and the sink that it reaches.
const USES = [
  ["structuredClone(it.tags)", "structuredClone"],
  ["structuredClone({ all: [it] })", "structuredClone"],
  ["copy({ ...it })", "structuredClone"],
  [
    "const byId = new Map(); byId.set(1, it); for (const one of byId.values()) port.postMessage(one)",
    "postMessage",
  ],
  ["const { tags } = it; v8.serialize(tags)", "serialize"],
  ["new Worker('a.js', { workerData: it })", "workerData"],
  ["assert.deepStrictEqual(it, {})", "deepStrictEqual"],
  ["types.isSet(it.tags)", "isSet"],
  ["Set.prototype.has.call(it.tags, 1)", "Set.prototype.has"],
  ["it.tags.constructor === Set", "a test of its class"],
  ["db.objectStore('a').put(it)", "IndexedDB"],
  ["pack(it)", "serialize"],
  ["const clone = globalThis.structuredClone ?? String; clone(it)", "structuredClone"],
  ["const { deepStrictEqual: same } = assert; same(it, {})", "deepStrictEqual"],
  ["const post = port.postMessage.bind(port); [it].map(post)", "postMessage"],
  ["bus.on('save', (one) => structuredClone(one)); bus.emit('save', it)", "structuredClone"],
  ["Object.freeze(it.tags)", "freeze"],
  ["Object.freeze(it), bus.emit('other', it)"],
  ["structuredClone([...it.tags])"],
  ["structuredClone({ id: it.id, size: it.tags.size, copy: new Set(it.tags) })"],
  ["JSON.stringify(it), it.tags instanceof Set, _.cloneDeep(it), serialize(it)"],
];

test.each(["js", "ts"])(
  "in %s, a set that gets to what needs a native one stays",
  async (ending) => {
    const classes = USES.map(
      ([, sink], i) =>
        `export class C${i} { id = 1; tags = new ${sink ? "Set" : "«Set→LeanSet1»"}(); }`,
    );
    const files = {
      ...(ending === "ts" ? TYPESCRIPT : ESM),
      [`src/classes.${ending}`]: leanImport("LeanSet1") + classes.join("\n"),
      [`src/uses.${ending}`]: [
        ...USES.map(
          ([use], i) => `export function use${i}() { const it = new all.C${i}(); ${use}; }`,
        ),
        'import * as all from "./classes.js"; import v8, { serialize as pack } from "node:v8"; import assert from "node:assert";',
        'import _ from "lodash"; function serialize(value) { return String(value); }',
        "function copy(value) { return structuredClone(value); }",
      ].join("\n"),
    };
    const { printed } = await applied(
      files,
      USES.map((_, i) => site(`C${i}.tags`, "Set")),
    );
    for (const [i, [, sink]] of USES.entries()) {
      if (sink)
        expect(printed).toContain(
          `src/classes.${ending}:${i + 1} C${i}.tags reaches ${sink} at src/uses.${ending}:`,
        );
    }
  },
);

test("types, tests outside the build and a map's keys count too", async () => {
  const files = {
    ...TYPESCRIPT,
    "src/a.ts": `${leanImport("leanArray1, LeanMap1, LeanSet1")}export class Job { tags = new Set<string>(); steps: string[] = «[]→leanArray1()»; }
      export class Pool { jobs: Job[] = []; }
      declare function structuredClone(value: unknown): void;
      export const send = (pool: Pool) => structuredClone(pool);
      export class Compared { tags = new Set<string>(); }
      export class Spread { tags = new «Set→LeanSet1»<string>(); }
      export class Keyed { byNode = new Map<object, 1>(); byName = new «Map→LeanMap1»<string, 1>(); }`,
    "test/a.test.ts": `import { cloneDeep } from "lodash";
      import { Compared, Keyed, Spread } from "../src/a.js";
      expect(new Compared().tags).toEqual(new Set(["a"]));
      expect([...new Spread().tags]).toEqual(["a"]);
      cloneDeep(new Keyed());`,
  };
  const objectKeys = { options: [{ use: "class", entry: { key: "any" } }] };
  const { printed } = await applied(files, [
    ...["Job", "Compared", "Spread"].map((name) => site(`${name}.tags`, "Set")),
    site("Job.steps"),
    site("Keyed.byName", "Map"),
    site("Keyed.byNode", "Map", undefined, objectKeys),
  ]);
  expect(printed).toContain("src/a.ts:1 Job.tags reaches structuredClone at src/a.ts:4\n");
  expect(printed).toContain("src/a.ts:5 Compared.tags reaches toEqual at test/a.test.ts:3\n");
  expect(printed).toContain("src/a.ts:7 Keyed.byNode reaches cloneDeep at test/a.test.ts:5\n");
});

test("an edit that would add a type error is dropped, and old errors are no obstacle", async () => {
  const files = {
    ...TYPESCRIPT,
    "src/a.ts": `${leanImport("leanArray2")}export class A {
        wrong: number = "already";
        fine: string[] = «[]→leanArray2()»;
        tuple: [] | [string, string] = [];
        alsoFine: string[] = «[]→leanArray2()»;
      }`,
  };
  const sites = ["fine", "tuple", "alsoFine"].map((field) =>
    site(`A.${field}`, "Array", { 2: 1e5 }),
  );
  const { cwd, printed } = await applied(files, sites);
  expect(printed).toMatch(
    /\nsrc\/a.ts:4 A.tuple would add a type error: Type .* is not assignable/,
  );
  expect(printed).toContain("2 changes in 1 file should save 24.0 MB");
  expect(tsc(cwd).match(/error/g)).toHaveLength(1);
});

test("nothing is written if the generated code would not compile", async () => {
  const cwd = projectOf({
    ...ESM,
    "tsconfig.json": tsconfig({ lib: ["es5", "es2015.collection"] }),
    "src/a.ts": "export class A { tags = new Set<string>(); }",
  });
  const before = readTree(cwd);
  expect(await apply(cwd, [site("A.tags", "Set")])).toMatch(
    /would add a type error[^]*Nothing to change/,
  );
  expect(readTree(cwd)).toEqual(before);
});

test.each([
  ["loose TypeScript", "ts", { strict: false }, "«[]→leanArray1<any>()»", "«[]→leanArray1<any>()»"],
  ["checked JavaScript", "js", { allowJs: true, checkJs: true }, "[]", "«[]→leanArray1()»"],
])("in %s, an array keeps its type", async (_, ending, options, local, field) => {
  const list = ending === "js" ? `/** @type {number[]} */ list = ${field}` : `list = ${field}`;
  const files = {
    ...ESM,
    "tsconfig.json": tsconfig({ ...options, noEmit: true }),
    [`src/a.${ending}`]: `${leanImport("leanArray1")}export class A {
        ${list};
        constructor() {
          const evolving = ${local};
          evolving.push(1);
          this.list = evolving;
          this.list.push(2);
        }
      }`,
  };
  const { cwd } = await applied(files, [site("A.list")]);
  expect(tsc(cwd)).toBe("");
});

test("a function that is sent as text is left alone", async () => {
  const files = {
    ...ESM,
    "src/a.js": `${leanImport("leanArray1")}function work() { return { id: 1, list: [] }; }
      export const source = \`(\${work})()\`;
      export const scrape = (page) => page.evaluate(() => ({ id: 1, list: [] }));
      export const here = () => ({ id: 1, list: «[]→leanArray1()» });`,
  };
  const { printed } = await applied(files, [site("{id, list}.list")]);
  expect(printed).toMatch(/a.js:1 .* function that is sent as text\n So too .* at src.a.js:3\./);
  expect(printed).toContain("13% of the heap, at most.");
});
