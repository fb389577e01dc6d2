import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { run } from "../helpers/command.js";
import { EVERY_KIND } from "../helpers/compiler.js";
import { writeFiles } from "../helpers/project.js";
import { extendConfig, projectWithTools } from "./projects.js";

const FEW = ["SmallVecU32x4", "ArrayString16"];

/** Sets a project up with `init`, and generates its classes and tests. */
function initialized(files, keys) {
  const project = projectWithTools(files);
  project.succeed("smallgen", "init");
  const config = extendConfig(project.cwd, keys);
  project.succeed("smallgen");
  return { ...project, config };
}

function damage(cwd) {
  const file = path.join(cwd, "src/containers/SmallVecU32x4.js");
  fs.appendFileSync(file, "SmallVecU32x4.prototype.at = () => 0;\n");
}

test("CommonJS runs in Jest with no transform", () => {
  const own = `const { containersEqual } = require("smallgen/testing");
    const { SmallVecU32x4: Ids } = require("./src/containers");
    expect.addEqualityTesters([containersEqual]);
    test("contents are compared", () => {
      const shrunk = Ids.of(1, 2, 3, 4, 5);
      shrunk.truncate(1);
      expect({ ids: shrunk }).toEqual({ ids: Ids.of(1) });
      expect(shrunk).not.toEqual(Ids.of(2));
    });`;
  const containers = [...EVERY_KIND, "SmallVecU32x4"];
  const project = initialized(
    {
      "package.json": { scripts: { test: "jest" }, jest: { transform: {} } },
      "own.test.js": own,
    },
    { tests: "containers.test.js", containers },
  );
  expect(project.config).toMatchObject({ language: "js", module: "commonjs", testRunner: "jest" });
  expect(project.run("jest", "--runInBand")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${containers.length + 1} passed`),
  });
  damage(project.cwd);
  expect(project.run("jest", "--runInBand", "-t", "SmallVecU32x4")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("differs from its reference"),
  });
});

test("TypeScript runs in Jest with ts-jest", () => {
  const project = initialized(
    {
      "package.json": { devDependencies: { "ts-jest": "*" }, jest: { preset: "ts-jest" } },
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", isolatedModules: true, noEmit: true },
      },
    },
    { tests: "containers.test.ts", containers: FEW },
  );
  expect(project.run("jest", "--runInBand").stderr).toMatch(/Tests: +2 passed, 2 total/);
  expect(project.succeed("tsc", "--skipLibCheck")).toBe("");
});

test.each([
  ["module", "esm"],
  ["commonjs", "commonjs"],
])("a package of type %s runs in node --test", (type, module) => {
  const project = initialized(
    { "package.json": { type } },
    { tests: "test/containers.test.js", containers: FEW },
  );
  expect(project.config).toMatchObject({ module, testRunner: "node" });
  const args = ["--no-experimental-require-module", "--test", "--test-reporter=tap"];
  expect(project.node(...args)).toContain("# pass 2\n");
  damage(project.cwd);
  expect(run(process.execPath, args, project.cwd).stdout).toContain("# pass 1\n# fail 1\n");
});

test("Babel 7 compiles the output with the setting that the docs give", () => {
  const page = fs.readFileSync(new URL("../../docs/command-line.md", import.meta.url), "utf8");
  const [, presets] = /^\/\/ babel\.config\.js\nexport default (.*);$/m.exec(page);
  const project = projectWithTools({
    "package.json": { type: "module" },
    "babel.config.js": `export default ${presets};`,
    "config.json": { testRunner: "node", tests: "generated/all.test.ts", containers: FEW },
  });
  project.succeed("smallgen");
  writeFiles(project.cwd, {
    "build.js": `import { transformFileSync } from "@babel/core";
      import fs from "node:fs";
      for (const name of fs.readdirSync("generated", { recursive: true })) {
        const file = "generated/" + name;
        if (file.endsWith(".ts")) fs.writeFileSync(file.replace(/ts$/, "js"), transformFileSync(file).code);
      }`,
  });
  project.node("build.js");
  expect(project.node("--test-reporter=tap", "generated/all.test.js")).toContain("# pass 2\n");
  expect(project.succeed("smallgen", "--check")).toContain("up to date");
});
