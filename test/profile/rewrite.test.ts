import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { parse } from "acorn";
import { expect, test } from "vitest";
import { newCells, rewriter } from "../../generator/tune/profile/probe/rewrite.js";
import { unwrapped } from "../../generator/tune/profile/probe/wrapper.js";
import { ROOT } from "../helpers/project.js";

function rewrite(code, format) {
  const lines = [];
  const text = rewriter((line) => lines.push(line), newCells())(code, "/a.js", format);
  return { text, lines };
}

/** The code with `‹` and `›` for the wrapper. */
function marked(code) {
  return rewrite(code)
    .text.replaceAll(" $smallgen(", "‹")
    .replace(/,\d+\/\*\$smallgen\*\/\)/g, "›");
}

test.each([
  "a = ‹[]›, b = ‹[x]›, c = [x, y], d = [...x], e = [,]",
  "a = ‹new Array()›, b = ‹Array()›, c = ‹new Array›, d = new Array(n)",
  "a = ‹new Set›, b = ‹new Map([[k, v], [k, v]])›, c = ‹new globalThis.Set(‹[x]›)›",
  "a = ‹new Bag()›, b = new Point(x, y), c = new Name('x'), d = new TypeError(x)",
  "a = new Later(); class Later {}",
  "a = ‹{}›, b = ‹{ __proto__: null }›, c = ‹Object.create(null)›, d = { x }, e = Object.create(x)",
  "a = ‹[‹[‹[]›]›]›",
  "function f(a = ‹[]›, { b = ‹{}› } = {}, [c] = []) { return‹[]› }",
  "[a] = b; [[a]] = b; ({ kids: [a] } = b); for ([a] of b); f = ([a], {}) => 1; async ([a]) => 1",
  "(a || []).map(f); [].concat(a); for (x of a ?? []); f(...(a ? [] : [b])); const { x } = a || {}",
  "(a.b ??= ‹[]›).push(x); c = ‹new Set()›.add(x)",
  "throw new Problem(x)",
  "‹a.b›.length = 0; a.length = n",
  "#!/usr/bin/env node\n'use strict'\nreturn ‹[]›",
  "import a from 'a' with { type: 'json' }; export default‹[]›; await ‹{}›",
  "`${‹[]›}[]`; '[]'; /[]/; // []",
])("%s", (code) => {
  const plain = code.replace(/[‹›]/g, "");
  expect(marked(plain)).toBe(code);
  expect(unwrapped(rewrite(plain).text)).toBe(plain);
});

test("a wrapped expression does not join the line before", () => {
  const { text } = rewrite("let a = f\nnew Set().add(a)\na++\n[a]\na");
  expect(vm.runInNewContext(text, { f: 1, $smallgen: (value) => value })).toBe(2);
});

test("places are counted from 1, with every kind of line end and no byte-order mark", () => {
  const { lines } = rewrite("\ufeffa = []\r\nb = {}\r'😀', c = new Map\u2028 d = [x]");
  expect(lines[0].module.places).toEqual([
    [1, 5, "[]"],
    [2, 5, "{}"],
    [3, 11, "new X()"],
    [4, 6, "[first]"],
  ]);
});

test("a file that cannot be parsed is left as it is, and logged", () => {
  expect(rewrite("a = []; b = <p />")).toEqual({
    text: "a = []; b = <p />",
    lines: [{ missed: { why: "syntax", file: "/a.js" } }],
  });
});

test.each(["lodash/lodash.js", "mobx/dist/mobx.cjs.production.min.js", "acorn/dist/acorn.js"])(
  "%s still parses, on as many lines, and unwraps to itself",
  (name) => {
    const code = fs.readFileSync(path.join(ROOT, "node_modules", name), "utf8");
    const { text, lines } = rewrite(code);
    expect(lines[0].module.places.length).toBeGreaterThan(20);
    expect(() => parse(text, { ecmaVersion: "latest" })).not.toThrow();
    expect(text.split("\n").length).toBe(code.split("\n").length);
    expect(unwrapped(text)).toBe(code);
  },
);
