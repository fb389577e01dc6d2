import fc from "fast-check";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { asComment } from "../../generator/header.js";
import { ConfigError, generate } from "../../generator/index.js";
import { toJavaScript } from "../../generator/render/javascript.js";
import { succeed } from "../helpers/command.js";
import { readTree, renderInto, scratch } from "../helpers/project.js";

test.each([
  [
    { module: "cjs", language: "js" },
    /module: unknown module format "cjs"\. Did you mean "commonjs"/,
  ],
  [{ module: "commonjs" }, /module: "commonjs" needs "language": "js"/],
  [{ testRunner: "mocha" }, /testRunner: .*Use one of "vitest", "jest", "node"/],
  [{ tests: "a.test.cjs" }, /tests: vitest cannot be required/],
  [{ header: ["a"] }, /header: expected text/],
  [{ header: "a".repeat(50_001) }, /header: .*limit of 50000/],
  [{ toStringTag: "no" }, /toStringTag: expected true or false/],
])("bad setting %# gets one located error", async (settings, message) => {
  const cwd = scratch();
  const config = { ...settings, containers: [] };
  const error = await generate({ cwd, config }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.problems).toEqual([
    { line: 2, column: expect.any(Number), message: expect.stringMatching(message) },
  ]);
  expect(readTree(cwd)).toEqual({});
});

describe("header", () => {
  test.each([
    ["Copyright\r\n\r\n  MIT \n", "// Copyright\n//\n//   MIT"],
    ["// @ts-nocheck\n/*!\n * Mine\n */\nplain", "// @ts-nocheck\n/*!\n * Mine\n */\n// plain"],
    ["eslint-disable no-var", "/* eslint-disable no-var */"],
    ["eslint-disable */ run() /*", "// eslint-disable */ run() /*"],
    ["/* a */ run() /* b */", "// /* a */ run() /* b */"],
    ["/* open\nrun()", "// /* open\n// run()"],
    ["// a\u2028run()", "// a\n// run()"],
    ['/// <reference path="x" />', '// /// <reference path="x" />'],
    [" \n", ""],
  ])("%j becomes %j", (text, comment) => {
    expect(asComment(text)).toBe(comment);
  });

  test("stays a comment, whatever it holds", () => {
    const parts = ["/*", "*/", "/", "*", "//", "\n", "\r", "\u2029", " ", "x", "eslint-disable "];
    const isComment = (text) => {
      const scanner = ts.createScanner(ts.ScriptTarget.ESNext, true, 0, `${asComment(text)}\nend`);
      scanner.scan();
      return scanner.getTokenText() === "end";
    };
    const texts = fc.string({ unit: fc.constantFrom(...parts), maxLength: 12 });
    fc.assert(fc.property(texts, isComment), { seed: 1, numRuns: 5000 });
  });

  test("is below the first line of every file, and a second run finds it current", async () => {
    const cwd = scratch();
    const config = {
      header: "© Us {{x}} $& \ud800\n/* eslint-disable */",
      language: "js",
      module: "commonjs",
      tests: "a.test.js",
      containers: ["RangeSetU8x1"],
    };
    await generate({ cwd, config });
    const starts = Object.values(readTree(cwd)).map((text) => text.split("\n", 4).slice(1).join());
    expect([...new Set(starts)]).toEqual(["// © Us {{x}} $& \ufffd,/* eslint-disable */,"]);
    expect((await generate({ cwd, config })).upToDate).toBe(true);
  });
});

describe("module", () => {
  const config = { language: "js", module: "commonjs", containers: ["SmallVecU8x1"] };

  test('"commonjs" loads with require and with import, and switching leaves nothing', async () => {
    const cwd = scratch();
    await generate({ cwd, config: { ...config, module: "esm" } });
    expect((await generate({ cwd, config })).warnings).toEqual([]);
    const use = "console.log([...SmallVecU8x1.of(1, 2)], typeof windows, CapacityError.name)";
    const names = "{ CapacityError, SmallVecU8x1, windows }";
    for (const args of [
      ["--no-experimental-require-module", "-e", `const ${names} = require("./generated"); ${use}`],
      ["--input-type=module", "-e", `import ${names} from "./generated/index.js"; ${use}`],
    ]) {
      expect(succeed(process.execPath, args, cwd)).toBe("[ 1, 2 ] function CapacityError\n");
    }
    const fresh = scratch();
    await generate({ cwd: fresh, config });
    expect(readTree(cwd)).toEqual(readTree(fresh));
  });

  test('"commonjs" in a package of ES modules gets a warning', async () => {
    const cwd = scratch({ "package.json": { type: "module" } });
    const { warnings } = await generate({ cwd, config: { ...config, containers: [] } });
    expect(warnings).toEqual([expect.stringContaining("Node will not load CommonJS")]);
  });

  test.each(["esm", "commonjs"])("%s keeps a module's directives on top", (module) => {
    const directives = "/* eslint-disable no-var */\n// biome-ignore-all lint: why\n";
    const text = `${directives}import type { A } from "./a.js";\n/** Doc. */\nexport const a: A = 1;`;
    for (const made of Object.values(toJavaScript(text, module))) {
      expect(made.slice(0, directives.length)).toBe(directives);
      expect(made.match(/eslint-disable|Doc/g)).toEqual(["eslint-disable", "Doc"]);
    }
  });
});

test.each([
  ["a.test.ts", {}, 'import { test } from "vitest"'],
  ["a.test.js", { module: "commonjs" }, 'import { test } from "vitest"'],
  ["a.test.js", { module: "commonjs", testRunner: "jest" }, 'require("@jest/globals")'],
  ["a.test.ts", { module: "commonjs", testRunner: "jest" }, 'from "@jest/globals"'],
  ["a.test.mjs", { module: "commonjs", testRunner: "node" }, 'from "node:test"'],
  ["a.test.cjs", { testRunner: "node" }, 'require("node:test")'],
])("%s with %j has %s", (tests, settings, text) => {
  const root = scratch();
  renderInto(root, { language: "js", ...settings, tests, containers: ["RangeSetU8x0"] });
  expect(readTree(root)[tests]).toContain(text);
});
