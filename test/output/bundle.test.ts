import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle, readTree, ROOT, scratch } from "../helpers/project.js";

function minified(name) {
  // A copy, because this package's `sideEffects` field would hide what a consumer's bundler keeps.
  const folder = scratch({
    ...readTree(path.join(ROOT, "generated")),
    "entry.ts": `export { ${name} } from "./index.ts";`,
  });
  return fs.readFileSync(bundle(path.join(folder, "entry.ts"), { minify: true }), "utf8");
}

test.each(["SmallVecU32x4", "TinyVecI32x4", "SmallVec2"])(
  "%s costs at most 3.5 kB, and brings no other class",
  (name) => {
    const code = minified(name);
    expect(gzipSync(code).length).toBeLessThanOrEqual(3500);
    expect(code.match(/"(Array|Small|Tiny|Slice|Range)(Vec|Set|Map|String|Deque)\w*"/g)).toEqual([
      `"${name}"`,
    ]);
    expect(code).not.toMatch(/"rchunks"|"insertStr"|"isSubsetOf"|"toBuffers"/);
  },
);

test("a slice function brings no other, and no container", () => {
  const code = minified("windows");
  expect(code).toContain('"windows"');
  expect(code).not.toMatch(/"chunks"|"split"|class/);
});
