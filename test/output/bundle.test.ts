import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { bundle, readTree, ROOT, scratch } from "../helpers/project.js";

function minified(name, files = readTree(path.join(ROOT, "generated"))) {
  // A copy, because this package's `sideEffects` field would hide what a consumer's bundler keeps.
  const folder = scratch({ ...files, "entry.ts": `export { ${name} } from "./index.ts";` });
  return fs.readFileSync(bundle(path.join(folder, "entry.ts"), { minify: true }), "utf8");
}

test("a vector with four members is at most 300 lines, and 1.2 kB minified and gzipped", async () => {
  const methods = ["push", "get", "length", "iterator"];
  const config = { containers: [{ kind: "SmallVec", element: "u32", capacity: 4, methods }] };
  const files = readTree((await generate({ cwd: scratch(), config })).outDir);
  expect(Object.values(files).join("").match(/\n/g).length).toBeLessThanOrEqual(300);
  expect(gzipSync(minified("SmallVecU32x4", files)).length).toBeLessThanOrEqual(1200);
});

test("a lean array, set and map are at most 4 KiB minified and gzipped", async () => {
  const containers = ["leanArray2", "LeanSet2", "LeanMap2"];
  const files = readTree((await generate({ cwd: scratch(), config: { containers } })).outDir);
  expect(gzipSync(minified(containers.join(), files)).length).toBeLessThanOrEqual(4096);
});

test("the starter's three classes are at most 14 files", async () => {
  const config = { containers: ["SmallVecU32x4", "ArrayString16", "SmallSet2"] };
  const { missing } = await generate({ cwd: scratch(), config, check: true });
  expect(missing.length).toBeLessThanOrEqual(14);
});

test("a lean array brings no set or map", () => {
  expect(minified("leanArray2")).not.toMatch(/Set|Map|class/);
});

test.each(["SmallVecU32x4", "SmallSet2", "ArrayString16"])("%s brings no other class", (name) => {
  const code = minified(name);
  expect(
    code.match(/"(Array|Small|Tiny|Slice|Range|Node)(Vec|Set|Map|String|Deque|Slots)\w*/g),
  ).toEqual([`"${name}`]);
  expect(code).not.toMatch(/"rchunks"|"toBuffers"|children\$len/);
});

test("a slice function brings no other, and no container", () => {
  const code = minified("windows");
  expect(code).toContain('"windows"');
  expect(code).not.toMatch(/"chunks"|"split"|class/);
});
