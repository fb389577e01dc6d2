import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, readTree, scratch } from "../helpers/project.js";
import { BUILD, expectAsAlone, expectItems, NODE, profiled, projectWithPackages } from "./cli.js";

const KEEP = "globalThis.kept = items;";

test.each([
  [
    "input, arguments, globals and an exit code",
    "app.mjs",
    `import fs from "node:fs";
     /(mine)/.test("mine");
     const list = [];
     console.log(RegExp.$1, items.length, fs.readFileSync(0, "utf8"), process.argv.slice(2), list);
     console.error(process.execArgv, typeof gc, Object.getOwnPropertyNames(globalThis).join());
     process.exit(7);`,
  ],
  [
    "its own strictness, order of work and module cache",
    "app.cjs",
    `console.log((function () { return this === undefined; })(), require("./strict.cjs"));
     console.log(Object.keys(require.cache), require.main === module);
     Promise.resolve().then(() => console.log("promise"));
     process.nextTick(() => console.log("tick"));`,
  ],
  [
    "CommonJS that an ES module imports",
    "app.mjs",
    `import { a, cache } from "./names.cjs"; console.log(a, cache);`,
  ],
  [
    "line numbers and error messages",
    "app.cjs",
    `const none = 5, a = [
     ], b = new Map(
     ); console.log(new Error().stack.split("\\n")[1].replace(/:\\d+\\)$/, ""));
     for (const fail of [() => (none || []).map(), () => { for (const x of none ?? []); }, () => [].no()]) {
       try { fail(); } catch (error) { console.log(error.message); }
     }`,
  ],
  [
    "functions that are sent as text",
    "app.cjs",
    `function make(n = [0]) { const all = new Set(); n.length = 0; return [[all.size, {}]]; }
     class Box { items = []; }
     console.log(String(make), \`\${Box}\`, Function.prototype.toString.call(() => ({})));
     console.log(require("node:vm").runInNewContext(\`JSON.stringify((\${make})())\`));
     require("node:child_process").execFileSync(process.execPath, ["-p", \`(\${make})()\`], { stdio: "inherit" });`,
  ],
  [
    "built-ins that it examines, stubs and freezes",
    "app.cjs",
    `for (const [holder, name] of [[Array.prototype, "splice"], [Set.prototype, "delete"], [Function.prototype, "toString"]]) {
       const method = holder[name];
       console.log(String(method), Object.getOwnPropertyDescriptor(holder, name), Reflect.ownKeys(method), method.length);
     }
     console.log([1, 2, 3].splice(1), [1].splice(), Array.prototype.pop.call({ length: 1, 0: "a" }));
     Array.prototype.map = WeakMap.prototype.set = JSON.stringify = Math.random = () => { throw new Error("stub"); };
     for (const one of [Object.prototype, Array.prototype, Set.prototype, globalThis]) Object.freeze(one);
     console.log(require("./strict.cjs"));`,
  ],
  [
    "getters and traps that must not run",
    "app.cjs",
    `const trap = () => { console.log("sprung"); };
     globalThis.all = Array.from({ length: 5000 }, () => [
       Object.defineProperty([], 0, { get: trap }), Object.defineProperty({}, "a", { get: trap, enumerable: true }),
     ]);
     const Odd = function () { return new Proxy(new Set(), new Proxy({}, { get: trap })); };
     globalThis.odd = [new Odd(), new Odd()];`,
  ],
  [
    "a stack that overflows",
    "app.cjs",
    `function dive() { return dive([], new Set()); }
     for (let i = 0; i < 20; i++) try { dive(); } catch (error) { if (i === 0) console.log(error.name); }`,
  ],
  [
    "a mocked file system",
    "app.cjs",
    `require(${JSON.stringify(path.join(ROOT, "node_modules/mock-fs"))})({ mine: "text" });
     console.log(require("node:fs").readdirSync("."));`,
  ],
  ["a signal to itself", "app.cjs", `console.log(1); process.kill(process.pid, "SIGTERM");`],
])("a program keeps %s", (_, file, code) => {
  const files = {
    [file]: BUILD + KEEP + code,
    "strict.cjs": `"use strict"\nmodule.exports = [(function () { return this === undefined; })()];`,
    "names.cjs": `exports.a = []; exports.cache = typeof require.cache + typeof require.extensions;`,
  };
  const cwd = scratch(files);
  const { report } = expectAsAlone(cwd, [file, "--json", "x"]);
  expectItems(report, file);
  expect(JSON.stringify(report)).not.toContain("secret");
  expect(readTree(cwd)).toEqual({ ...files, "report.json": expect.any(String) });
});

test("a Set of the program's own is not counted, and the engine's is by any name", () => {
  const cwd = scratch({
    "names.mjs": "export const Bag = globalThis.Set; export class Set { own = true; }",
    "app.mjs": `import { Bag, Set } from "./names.mjs";
      class Sub extends Map {}
      globalThis.kept = Array.from({ length: 9000 }, () => ({ a: new Set(), b: new Bag(), c: new Sub() }));
      console.log(kept[0]);`,
  });
  const { report } = expectAsAlone(cwd, ["app.mjs"]);
  expect(report.sites).toMatchObject([{ owner: "{a, b, c}", field: "b", type: "Set" }]);
});

test.each(["app.mts", "app.cts"])(
  "under tsx, a stack trace in %s has the source's places",
  (file) => {
    const cwd = projectWithPackages({
      [file]: `${BUILD + KEEP}
      const lists: number[][][] = [[[]], [[]], [[]], [[]]];
      const place = new Error().stack!.split("\\n")[1];
      console.log(place, lists);
      console.log("more");`,
    });
    const { report, stdout } = expectAsAlone(cwd, ["--import", "tsx", file]);
    expect(stdout).toContain(`${file}:5:21`);
    expect(expectItems(report, file).at).toEqual({ file, line: 1, column: 43 });
  },
);

test("a transform's cache never gets the wrapper", () => {
  const cwd = scratch({
    "app.cjs": `const load = require.extensions[".js"];
      require.extensions[".js"] = (module, file) => {
        const compile = module._compile;
        module._compile = (code, ...rest) => (console.log(code), compile.call(module, code, ...rest));
        load(module, file);
      };
      require("./items.js");`,
    "items.js": BUILD + KEEP,
  });
  expectItems(expectAsAlone(cwd, ["app.cjs"]).report, "items.js");
});

test("a file that cannot be parsed runs as it is, and a note names it", () => {
  const cwd = scratch({
    "app.cjs": `console.log(require("./native.cjs"));`,
    "native.cjs": "module.exports = %IsSmi(1) && [];",
  });
  const { report, text } = expectAsAlone(cwd, ["--allow-natives-syntax", "app.cjs"]);
  expect(report).toMatchObject({
    incomplete: true,
    notes: [expect.stringContaining("native.cjs")],
  });
  expect(text).toMatch(/^no verdict.*could not be parsed/);
});

test("code that runs through node:vm is named in a note", () => {
  const cwd = scratch({ "app.cjs": `console.log(require("node:vm").runInThisContext("[]"));` });
  expect(expectAsAlone(cwd, ["app.cjs"]).text).toMatch(/^no verdict.*node:vm.*app\.cjs/);
});

test("a program that throws as it starts gets no verdict, and one that ends well does", () => {
  const cwd = scratch({ "bad.cjs": `throw new Error("no input");`, "good.cjs": "[];" });
  expect(profiled(cwd, [NODE, "bad.cjs"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.cjs:1\nthrow new Error"),
    text: expect.stringMatching(/^no verdict.*failed with exit code 1/),
    report: { incomplete: true },
  });
  expect(profiled(cwd, [NODE, "good.cjs"]).text).toMatch(/^apply would save nothing/);
});
