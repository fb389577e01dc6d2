// What the report promises is what apply does, and what the heap then shows.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { smallgen, succeed } from "../helpers/command.js";
import { scratch } from "../helpers/project.js";
import { expectNear, NODE, profiled } from "./cli.js";

const APP = ["--expose-gc", "app.mjs"];

function programOf(made, use, later = "") {
  const cwd = scratch({
    "package.json": { type: "module" },
    "app.mjs": `class Item { list = ${made}; }
      const items = [];
      for (let i = 0; i < 150000; i++) {
        const item = new Item(), { list } = item;
        ${use};
        items.push(item);
      }
      console.error("made");
      for (const [i, { list }] of items.entries()) { ${later} }
      globalThis.kept = items;
      gc();
      console.log(process.memoryUsage().heapUsed);`,
  });
  return { cwd, site: profiled(cwd, [NODE, ...APP]).report.sites[0] };
}

test.each([
  ["pushed arrays", "leanArray2()", "[]", "list.push(i); if (i % 2) list.push(i)"],
  ["arrays with a first item", "leanArray2(0)", "[0]", "list.push(i)"],
  ["new Array()", "leanArray1()", "new Array()", "list.push(i)"],
  ["arrays of fractions", "leanArrayF64x2()", "[]", "list.push(i + 0.5); list.push(0.25)"],
  ["windows", "leanArray3()", "[]", "for (let n = 0; n < 5; n++) list.push(n) > 2 && list.shift()"],
  ["Sets from an array", "new LeanSet1([1])", "new Set([1])", ""],
  [
    "Sets that shrink at once",
    "new LeanSet3()",
    "new Set()",
    "list.add(1).add(2).add(3).delete(1); list.delete(2)",
  ],
  [
    "Maps that are cleared",
    "new LeanMap2()",
    "new Map()",
    "list.set(1, 1).set(2, 2)",
    "list.clear()",
  ],
  ["Sets that are filled later", "new LeanSet3()", "new Set()", "", "list.add(1).add(2).add(3)"],
  [
    "Maps of which a few are long",
    "new LeanMap0()",
    "new Map()",
    "if (i % 50 === 0) for (let n = 0; n < 20; n++) list.set(n, n)",
  ],
  ["empty literals", "leanObject0()", "{}", ""],
  ["literals with six keys", "leanObject6()", "{}", "for (const key of 'abcdef') list[key] = i"],
  [
    "dictionaries whose keys repeat",
    "leanDictionary1()",
    "Object.create(null)",
    "list['k' + (i % 300)] = i",
  ],
  [
    "dictionaries that are filled later",
    "leanDictionary2()",
    "{ __proto__: null }",
    "",
    "list.a = list.b = i",
  ],
])("%s become %s, and save what was promised", (_, lean, ...code) => {
  const { cwd, site } = programOf(...code);
  const before = Number(succeed(NODE, APP, cwd));
  expect(smallgen(cwd, "apply", "report.json").status).toBe(0);
  expect(fs.readFileSync(path.join(cwd, "app.mjs"), "utf8")).toContain(`list = ${lean};`);
  expect(lean).toContain(site.options[0].entry.capacity);
  expectNear(site.bytes - site.options[0].bytes, before - Number(succeed(NODE, APP, cwd)));
  expect(profiled(cwd, [NODE, ...APP]).text).toMatch(/^apply would save nothing/);
});

test.each([
  ["arrays that stay as they were made", "[0]", ""],
  ["arrays that are emptied by their length", "[]", "list.push(1); list.length = 0; list.push(2)"],
  [
    "Sets that were once long",
    "new Set()",
    "for (let n = 0; n < 12; n++) list.add(n); list.clear()",
  ],
])("%s are kept", (_, ...code) => {
  expect(programOf(...code).site).toMatchObject({ field: "list", advice: "keep" });
});
