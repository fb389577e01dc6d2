import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { succeed } from "../helpers/command.js";
import { bundle, ROOT, scratch } from "../helpers/project.js";
import { expectBytes, TIERS } from "./bytes.js";

test.each(TIERS)("the bytes hold %s", (_, flags) => expectBytes(process.execPath, flags));

/** The fast paths that V8 gives up for the whole process when it runs `code`. */
function lostProtectors(code) {
  const cwd = scratch({ "main.mjs": code });
  return succeed(process.execPath, ["--trace-protector-invalidation", "main.mjs"], cwd);
}

test("using the lean kinds takes no fast path from the rest of the program", () => {
  const use = `import * as made from "${pathToFileURL(bundle(path.join(ROOT, "generated/index.ts")))}";
    for (const Class of [made.LeanSet2, made.LeanMap2]) [...new Class([[1], [2]])];
    made.leanArray2().push(1);`;
  expect(lostProtectors(use)).toBe(lostProtectors(""));
  expect(lostProtectors("Set.prototype[Symbol.iterator] = 0")).toContain("SetIterator");
});
