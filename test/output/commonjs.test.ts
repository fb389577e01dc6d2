import { expect, test } from "vitest";
import { generate } from "../../generator/index.js";
import { runNode } from "../helpers/command.js";
import { EVERY_KIND } from "../helpers/compiler.js";
import { readTree, renderInto, scratch } from "../helpers/project.js";

const COMMONJS = { language: "js", module: "commonjs" };

test("CommonJS has require and plain names, which Node can import", () => {
  const cwd = scratch({
    "package.json": {},
    "main.mjs": `import * as all from "./generated/index.js";
      console.log(Object.keys(all.default).filter((name) => !all[name]), all.CapacityError.name);`,
  });
  renderInto(cwd, { ...COMMONJS, containers: EVERY_KIND });
  expect(
    Object.values(readTree(cwd))
      .join()
      .match(/\(0, [\w.]+\)\(|_js_1|exports\.\w+ = void 0|__esModule/g),
  ).toBeNull();
  expect(runNode(cwd, ["main.mjs"]).stdout).toBe("[] CapacityError\n");
});

test.each([
  { importExtension: ".mjs" },
  { importExtension: ".mjs", ...COMMONJS },
  { importExtension: ".cjs", language: "js" },
])("%j is refused", async (keys) => {
  const config = { ...keys, containers: [] };
  await expect(generate({ cwd: scratch(), config })).rejects.toThrow(
    /needs "language": "js" and "module"/,
  );
});
