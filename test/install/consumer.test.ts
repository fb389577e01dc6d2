// The path of a new user, in folders outside the checkout. It needs the npm registry and git.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { run, succeed } from "../helpers/command.js";
import {
  BARE,
  EVERY_KIND,
  MODULE_SETTINGS,
  STANDING_IN,
  STRICT_5_0,
  STRICTEST,
} from "../helpers/compiler.js";
import { readTree, renderInto, ROOT, scratch, writeFiles } from "../helpers/project.js";
import { manager, projectWithTools } from "./projects.js";

const install = (cwd, ...packages) =>
  succeed("npm", ["install", "--save-dev", "--no-audit", "--prefer-offline", ...packages], cwd);

const CONFIG = {
  outDir: "src/generated",
  tests: "test/containers.test.ts",
  containers: [
    ...EVERY_KIND,
    { kind: "SmallVec", element: { type: "Listener", from: "./src/events.ts" }, capacity: 2 },
  ],
};

test("an install from a git URL builds itself", () => {
  const cwd = scratch({ "package.json": { private: true }, "config.json": { containers: [] } });
  // This installs the last commit, not the working tree.
  manager("npm 11", cwd, "install", "--no-audit", `git+${pathToFileURL(ROOT)}`);
  expect(succeed("npm", ["exec", "--no", "smallgen"], cwd)).toContain("0 classes in generated");
});

describe("installed from a tarball", () => {
  let project;
  let cwd;
  const npm = (...args) => run("npm", args, cwd);

  beforeAll(() => {
    const devDependencies = { typescript: "*", vitest: "*" };
    project = projectWithTools({ "package.json": { type: "module", devDependencies } });
    cwd = project.cwd;
  });

  test("init, generate and check work", () => {
    expect(project.succeed("smallgen", "init")).toContain("npm run generate");
    expect(npm("run", "generate", "--", "--check").status).toBe(1);
    expect(npm("run", "generate").stdout).toContain("3 classes in src/containers");
    expect(npm("run", "generate", "--", "--check").status).toBe(0);
    const { $schema } = JSON.parse(fs.readFileSync(path.join(cwd, "smallgen.config.json"), "utf8"));
    expect(fs.existsSync(path.join(cwd, $schema))).toBe(true);
  });

  test("every kind, its tests and a build script compile strictly", () => {
    writeFiles(cwd, {
      "smallgen.config.json": CONFIG,
      "src/events.ts": "export type Listener = () => void;",
      "build.ts":
        'import { generate } from "smallgen"; const { upToDate } = await generate(); if (!upToDate) throw new Error();',
      "tsconfig.json": {
        compilerOptions: { ...STRICTEST, module: "nodenext", noEmit: true, skipLibCheck: true },
      },
    });
    expect(npm("run", "generate").status).toBe(0);
    expect(project.succeed("tsc")).toBe("");
    fs.copyFileSync(path.join(cwd, "build.ts"), path.join(cwd, "build.mjs"));
    expect(run(process.execPath, ["build.mjs"], cwd).status).toBe(0);
  });

  test("the emitted tests pass, and fail once a class is damaged", () => {
    expect(project.succeed("vitest", "run")).toContain(`${CONFIG.containers.length} passed`);
    const file = path.join(cwd, "src/generated/SmallVecListenerx2.ts");
    fs.appendFileSync(file, "SmallVecListenerx2.prototype.clear = () => {};\n");
    const { status, stderr } = project.run("vitest", "run", "-t", "Listener");
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/seed 1\)\. Shortest sequence:[^]*it\.clear\(\)/),
    ]);
  });
});

test("the package passes publint", () => {
  expect(succeed("npx", ["publint", "--strict", inject("tarball")], ROOT)).toContain("All good");
});

let rendered;

/** A new folder with every kind, alone and together. */
function everyKind() {
  if (rendered) return scratch(rendered);
  const root = scratch({ "use.ts": STANDING_IN });
  renderInto(root, {
    containers: [...EVERY_KIND, "SmallVecI64x2", "RangeSetU64x1", "SmallVecColumnF32x2"],
  });
  for (const entry of EVERY_KIND) renderInto(root, { outDir: entry.kind, containers: [entry] });
  rendered = readTree(root);
  return root;
}

describe.each([
  ["5.0", STRICT_5_0],
  ["6", STRICTEST],
  ["7", STRICTEST],
])("with TypeScript %s", (version, strictest) => {
  let tools;

  beforeAll(() => {
    tools = scratch({ "package.json": {} });
    install(tools, `typescript@${version}`);
  });

  // Each module setting with other flags, since no flag's effect depends on the module setting.
  const FLAGS = [strictest, { strict: false }, { ...strictest, lib: ["esnext"] }];

  test.each(Object.entries(MODULE_SETTINGS).map((setting, index) => [...setting, FLAGS[index]]))(
    "every kind, alone and together, compiles as %s",
    (_, [type, options], flags) => {
      const root = everyKind();
      writeFiles(root, {
        "package.json": { type },
        "tsconfig.json": { compilerOptions: { ...BARE, ...options, ...flags } },
      });
      expect(succeed(path.join(tools, "node_modules/.bin/tsc"), ["-p", root], tools)).toBe("");
    },
  );
});

test('with importExtension ".ts" the output runs under type stripping', () => {
  const cwd = scratch({
    "package.json": { type: "module" },
    "main.ts":
      'import * as made from "./generated/index.ts"; console.log(made.SmallVec4.of(1), new made.SmallSet4([2]).values().map(String).toArray());',
  });
  renderInto(cwd, { importExtension: ".ts", containers: EVERY_KIND });
  expect(Object.keys(readTree(cwd))).toContain("generated/SmallVecColumnU32x4.ts");
  expect(succeed(inject("node24"), ["main.ts"], cwd)).toBe("SmallVec4 [ 1 ] [ '2' ]\n");
});
