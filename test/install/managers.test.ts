import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { run, succeed } from "../helpers/command.js";
import { readTree, ROOT, scratch, writeFiles } from "../helpers/project.js";
import { copySource, extendConfig, manager } from "./projects.js";

/** A folder of commands for a shell's PATH, in which `npm` and `npx` are those of `name`. */
function commandsOf(name) {
  const folder = scratch();
  const cli = inject("managers")[name];
  fs.symlinkSync(inject("node24"), path.join(folder, "node"));
  fs.symlinkSync(cli, path.join(folder, "npm"));
  fs.symlinkSync(path.join(cli, "../npx-cli.js"), path.join(folder, "npx"));
  return folder;
}

test.each(["npm 11", "npm 12"])("the README's first screen works word for word on %s", (name) => {
  const [screen] = fs.readFileSync(path.join(ROOT, "README.md"), "utf8").split("\n## ");
  const clone = copySource(scratch());
  const cwd = scratch();
  const env = { PATH: commandsOf(name) + path.delimiter + process.env.PATH };
  const shell = (script) => succeed("sh", ["-ec", script], cwd, env);
  expect(`npm ${shell("npm --version")}`).toContain(`${name}.`);

  const [[, , profileAndApply], ...steps] = screen.matchAll(/^```(\w+)\n([^]*?)^```/gm);
  expect(steps.map(([, language]) => language)).toEqual(["sh", "js", "sh"]);
  let printed;
  for (const [, language, code] of steps) {
    if (language === "sh") printed = shell(code.replaceAll("/path/to/smallgen", clone));
    else writeFiles(cwd, { [/Save this as `(.+?)`/.exec(screen)[1]]: code });
  }
  expect(printed).toBe(`${/# prints (.*)/.exec(steps.at(-1)[2])[1]}\n`);

  extendConfig(cwd, { tests: "containers.test.js" });
  expect(shell("npm run generate && node --test --test-reporter=tap")).toContain("# pass 3\n");

  const app = `class Item { tags = new Set([1]); }
    globalThis.items = Array.from({ length: 20000 }, () => new Item());
    console.log(items[0].tags);`;
  writeFiles(cwd, { "src/app.js": app });
  const scripts = { start: "node src/app.js", build: "smallgen", test: "node src/app.js" };
  for (const [key, script] of Object.entries(scripts))
    shell(`npm pkg set "scripts.${key}=${script}"`);
  expect(shell(profileAndApply)).toContain("1 change in 1 file");
  expect(shell("node src/app.js")).toBe("Set(1) { 1 }\n");
});

test("a pnpm workspace shares classes, finds linked types, and uses its own Prettier", () => {
  const smallgen = `file:${inject("tarball")}`;
  const root = scratch({
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages:\n  - packages/*\n",
    "packages/inner/package.json": { name: "inner", types: "index.d.ts" },
    "packages/inner/index.d.ts": "export interface Edge { to: number }",
    "packages/outer/package.json": { name: "outer", dependencies: { inner: "workspace:*" } },
    "packages/outer/index.d.ts": 'export * from "inner";',
    "packages/containers/package.json": {
      name: "containers",
      type: "module",
      exports: "./generated/index.js",
      devDependencies: { smallgen, outer: "workspace:*", prettier: "2.8.8" },
    },
    "packages/containers/config.json": {
      language: "js",
      testRunner: "node",
      tests: "all.test.js",
      containers: [{ kind: "ArrayVec", element: { type: "Edge", from: "outer" }, capacity: 1 }],
    },
    "packages/app/package.json": {
      type: "module",
      dependencies: { containers: "workspace:*" },
      devDependencies: { smallgen },
    },
    "packages/app/config.json": { language: "js", containers: ["ArrayVecU8x0"] },
    "packages/app/main.js": `import { ArrayVecEdgex1 } from "containers";
      import { CapacityError } from "./generated/index.js";
      try {
        ArrayVecEdgex1.of({ to: 1 }, { to: 2 });
      } catch (error) {
        console.log(error.name, error instanceof CapacityError);
      }`,
  });
  const [containers, app] = ["containers", "app"].map((name) => path.join(root, "packages", name));
  manager("pnpm", root, "install", "--no-frozen-lockfile", "--store-dir", scratch());
  for (const cwd of [containers, app]) manager("pnpm", cwd, "exec", "smallgen");

  expect(readTree(path.join(containers, "generated"))["ArrayVecEdgex1.d.ts"]).toContain('"outer"');
  expect(manager("pnpm", containers, "exec", "prettier", "--list-different", "generated")).toBe("");
  const tests = succeed(process.execPath, ["--test", "--test-reporter=tap"], containers);
  expect(tests).toContain("# pass 1\n");
  expect(succeed(process.execPath, ["main.js"], app)).toBe("CapacityError true\n");
});

test("an install that skipped the build says so", () => {
  const cwd = scratch({ "package.json": { private: true } });
  // A link to a folder is the one route on which no version of npm insists on building.
  manager("npm 12", cwd, "install", "--ignore-scripts", "--no-audit", copySource(scratch()));
  expect(run(path.join(cwd, "node_modules/.bin/smallgen"), ["init"], cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^smallgen: .*without its build.*npm run build/),
  });
});
