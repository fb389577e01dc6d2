// What the lean kinds and the small sets and maps take, on any Node.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { LIVE, STEADY } from "../advise/programs.js";
import { succeed } from "../helpers/command.js";
import { bundle, renderInto, scratch } from "../helpers/project.js";

const NATIVE = { Set: 152, Map: 184 };

/** What is done to a full set or map `it`, and whether that leaves it spilled. */
const PASTS = [
  ["", false],
  ["for (const _ of it); it.forEach(() => {})", false],
  ["for (let i = 0; i < 70; i++) it.keys().next()", false],
  ["for (const key of it.keys()) { it.delete(key); break; }", false],
  ["for (const key of it.keys()) it.delete(key)", false],
  ["add(it, 2)", true],
  ["it.keys().next(); add(it, 2)", true],
  ["add(it, 2); it.keys().next(); it.delete(2)", true],
];

const pushes = (count, item) => `for (let i = 0; i < ${count}; i++) it.push(${item})`;

/** The class, what is done to a new instance `it`, and the bytes that it then takes. */
const CASES = [
  ...[1, 2, 16].flatMap((size) => [
    [`leanArray${size}`, "", 48 + 8 * size],
    [`leanArray${size}`, pushes(size, "add"), 48 + 8 * size],
    [`leanArray${size}`, `it = Class(add); ${pushes(size - 1, "i")}`, 48 + 8 * size],
    // What one caller stores must not box the numbers of the next.
    [
      `leanArrayF64x${size}`,
      `Class("a").push({}); ${pushes(size, "Math.random()")}`,
      48 + 8 * size,
    ],
  ]),
  // Its first users leave it empty, or overfill it.
  ...["leanObject", "leanDictionary"].flatMap((stem) =>
    [0, 1, 2, 16].flatMap((size) =>
      (size === 1 ? [3, 1] : [0, size]).map((keys) => [
        stem + size,
        `for (let i = 0; i < ${keys}; i++) it[names[i]] = i`,
        24 + 8 * size + (keys > size ? 40 : 0),
      ]),
    ),
  ),
  ["LeanSet0", "for (const _ of it);", 32],
  ["LeanMap0", "add(it, 1)", 32 + NATIVE.Map],
  ["LeanMap32", "for (let i = 0; i < 32; i++) add(it, i)", 32 + 16 * 32],
  ...Object.entries({ LeanSet2: 48, SmallSet2: 48, LeanMap2: 64, SmallMap2: 64 }).flatMap(
    ([name, own]) =>
      PASTS.map(([past, spills]) => [
        name,
        `add(it, 0); add(it, 1); ${past}`,
        own + (spills ? NATIVE[name.slice(-4, -1)] : 0),
      ]),
  ),
];

let classes;

/** Expects the documented bytes from the binary `node` under `flags`. */
export function expectBytes(node, flags) {
  const containers = [...new Set(CASES.map(([name]) => name))];
  classes ??= bundle(path.join(renderInto(scratch(), { containers }).outDir, "index.ts"));
  const makers = CASES.map(([name, past]) => {
    const start = `let it = ${name.startsWith("lean") ? "" : "new "}Class();`;
    return `() => { const Class = made.${name}; ${start} ${past}; return it; }`;
  });
  const cwd = scratch({
    "main.mjs": `import * as made from "${pathToFileURL(classes)}";
      ${LIVE}
      const add = (it, key) => (it.add ? it.add(key) : it.set(key, key));
      const names = [..."abcdefghijklmnop"];
      const kept = new Array(12000).fill(null);
      const samples = [];
      // Loading leaves garbage that is slow to go.
      for (let i = 0; i < 6; i++) live();
      console.log(JSON.stringify([${makers}].map((make) => {
        for (let i = 0; i < 2 * kept.length; i++) kept[i >> 1] = make();
        samples.push(make());
        const before = live();
        kept.fill(null);
        return (before - live()) / kept.length;
      })));`,
  });
  const measured = JSON.parse(succeed(node, [...STEADY, ...flags, "main.mjs"], cwd));
  // Compiled code goes with the instances, which adds less than a field to each.
  const wrong = CASES.map((row, index) => [...row, measured[index]]).filter(
    ([, , bytes, found]) => !(found > bytes - 2 && found < bytes + 6),
  );
  expect(wrong).toEqual([]);
}

export const TIERS = [
  ["in the interpreter", ["--no-opt", "--no-maglev", "--no-sparkplug"]],
  ["when optimized", []],
];
