import path from "node:path";
import { expect, test } from "vitest";
import { run, builtCommand, succeed, TSC } from "../helpers/command.js";
import { readTree, scratch, writeFiles } from "../helpers/project.js";
import { buildSync } from "esbuild";
import { BUILD, COUNT, expectItems, NODE, profiled, projectWithPackages } from "./cli.js";

const APP = `${BUILD}globalThis.kept = items; console.log("done");\n`;
const TYPED = `// A comment, and a type.\ntype Tag = string;\n${APP.replace("(i) {", "(i: number) {")}`;

const LAUNCHERS = {
  "package.json": {
    scripts: { start: "node app.cjs", roomy: "NODE_OPTIONS=--max-old-space-size=900 node app.cjs" },
  },
  "app.cjs": APP,
  "fork.cjs": `require("node:child_process").fork("app.cjs", { env: {} });`,
  "sync.cjs": `require("node:child_process").spawnSync(process.execPath, ["app.cjs"], { env: {}, stdio: "inherit" });`,
  "worker.mjs": `import { Worker } from "node:worker_threads";
    for (const env of [undefined, {}, undefined]) new Worker("./idle.cjs", { env });
    new Worker("./app.cjs", { env: {} });`,
  "idle.cjs": "",
};

test.each([
  ["npm -s start"],
  ["npm run -s roomy"],
  ["npx --no-install -c", "node app.cjs"],
  ["sh -c", "cd . && node idle.cjs && node app.cjs | cat"],
  ["node fork.cjs"],
  ["node sync.cjs"],
  ["node worker.mjs"],
])("%s is followed", (command, ...rest) => {
  const { report, ...ending } = profiled(scratch(LAUNCHERS), [...command.split(" "), ...rest]);
  expect(ending).toMatchObject({ status: 0, stdout: "done\n", stderr: "" });
  expect(expectItems(report, "app.cjs").at).toEqual({ file: "app.cjs", line: 1, column: 43 });
  expect(report.incomplete).toBeUndefined();
});

test("a worker that is terminated after it answers is counted", () => {
  const cwd = scratch({
    "app.cjs": `const { Worker, parentPort } = require("node:worker_threads");
      if (parentPort) require("./items.cjs"), parentPort.postMessage(0), setInterval(() => {}, 1000);
      else { const worker = new Worker(__filename).on("message", () => worker.terminate()); }`,
    "items.cjs": `${BUILD}globalThis.kept = items;`,
  });
  expectItems(profiled(cwd, [NODE, "app.cjs"]).report, "items.cjs");
});

test.each(["module", "commonjs"])("tsx leads to the source of a %s package", (type) => {
  const cwd = projectWithPackages({ "package.json": { type }, "src/app.ts": TYPED });
  const { report, stdout } = profiled(cwd, ["tsx", "src/app.ts"]);
  expect([stdout, report.notes]).toEqual(["done\n", []]);
  expect(expectItems(report, "src/app.ts").at).toMatchObject({ line: 3, column: 51 });
});

test.runIf(process.features.typescript).each(["app.mts", "app.cts", "app.ts"])(
  "Node strips the types of %s",
  (file) => {
    const { report, stderr } = profiled(scratch({ [file]: TYPED }), [NODE, file]);
    expect(stderr).not.toContain("stripTypeScriptTypes");
    expect(expectItems(report, file).at).toMatchObject({ line: 3, column: 51 });
  },
);

test.each([
  [
    "tsc",
    (cwd) =>
      succeed(NODE, [TSC, "--noCheck", "--sourceMap", "--outDir", "dist", "src/app.ts"], cwd),
  ],
  [
    "a minifier",
    (cwd) => {
      const options = { bundle: true, minify: true, sourcemap: true, outdir: "dist" };
      buildSync({ absWorkingDir: cwd, entryPoints: ["src/app.ts"], ...options });
    },
  ],
])("the source map of %s leads to the source, unless that has changed since", (name, build) => {
  const cwd = scratch({ "src/app.ts": TYPED });
  build(cwd);
  const { report } = profiled(cwd, [NODE, "dist/app.js"]);
  expect(expectItems(report, "src/app.ts").at).toMatchObject({ line: 3, column: 51 });

  writeFiles(cwd, { "src/app.ts": TYPED.replace("this.tags = []", "this.more = []") });
  const [site] = profiled(cwd, [NODE, "dist/app.js"]).report.sites;
  expect(site).toMatchObject({
    field: "tags",
    at: { file: name === "tsc" ? "dist/app.js" : "src/app.ts" },
  });
});

test("code that a loader changed with no source map is not promised", () => {
  const cwd = scratch({
    "app.cjs": `require.extensions[".odd"] = (module, file) =>
      module._compile("0;" + require("node:fs").readFileSync(file, "utf8"), file);
      require("./items.odd");`,
    "items.odd": APP,
  });
  const { report, text } = profiled(cwd, [NODE, "app.cjs"]);
  expect(report.sites[0]).toMatchObject({ at: { file: "items.odd" }, advice: "keep" });
  expect(text).toContain("has no source map");
});

test("the text gives the saving of the project, of each dependency and of each other package", () => {
  const cwd = scratch({
    "package.json": { name: "app" },
    "app.cjs": `${APP}require("@scope/dep"); require("./packages/lib/a.cjs");`,
    "node_modules/@scope/dep/index.js": APP.replace("kept", "theirs"),
    "packages/lib/package.json": { name: "lib" },
    "packages/lib/a.cjs": APP.replace("kept", "lib"),
  });
  const { report, text } = profiled(cwd, [NODE, "app.cjs"]);
  expect(report.sites.map((site) => [site.at.file, site.package, site.workspace]).sort()).toEqual([
    ["app.cjs", undefined, undefined],
    ["node_modules/@scope/dep/index.js", "@scope/dep", undefined],
    ["packages/lib/a.cjs", undefined, "packages/lib"],
  ]);
  expect(report.config.containers).toEqual([{ kind: "LeanArray", element: "any", capacity: 1 }]);
  expect(text).toMatch(/^apply would save 2\.[56] MB/);
  expect(text).toMatch(/@scope\/dep: 2\.[56] MB/);
  expect(text).toContain(
    "npx smallgen apply report.json (cd packages/lib && npx smallgen apply ../../report.json)",
  );

  succeed(NODE, [...builtCommand(), "apply", "../../report.json"], path.join(cwd, "packages/lib"));
  const edited = Object.entries(readTree(cwd)).filter(([, code]) =>
    code.includes("tags = leanArray1()"),
  );
  expect(edited.map(([name]) => name)).toEqual([path.join("packages/lib/a.cjs")]);
});

test("every form is a site, and no key of an object is in the report", () => {
  const cwd = scratch({
    "app.cjs": `const make = (i) => ({
        a: [], b: [i], c: new Array(), d: new Set([i]), e: new Map(), f: {}, g: Object.create(null), h: { __proto__: null },
      });
      globalThis.kept = Array.from({ length: ${COUNT} }, (_, i) => make(i));
      for (const one of kept) one.f["secret"] = one.g["secret"] = 1;`,
  });
  const { report } = profiled(cwd, [NODE, "app.cjs"]);
  const rows = report.sites.map(
    ({ field, type, lengths }) => `${field} ${type} ${Object.keys(lengths)}`,
  );
  expect(rows.sort().join()).toBe(
    "a Array 0,b Array 1,c Array 0,d Set 1,e Map 0,f Object 1,g Object 1,h Object 0",
  );
  expect(JSON.stringify(report)).not.toContain("secret");
});

test("a command that starts no Node gets no report, and keeps its exit code", () => {
  expect(profiled(scratch(), ["sh", "-c", "exit 3"])).toMatchObject({
    status: 3,
    text: expect.stringContaining("started no Node program"),
    report: undefined,
  });
});

test.each([
  [["profile"], /missing required argument/],
  [["profile", "--", "./nowhere"], /cannot run ".\/nowhere"/],
  [["profile", "--json", "no/folder.json", "--", "node", "app.js"], /cannot write the report/],
  [["profile", "node", "app.js", "--check"], /Put the command after "--"/],
  [["profile", "--", "node", "--permission", "app.js"], /turns off Node's inspector/],
])("%j is bad usage, and runs nothing", (args, message) => {
  const files = { "app.js": 'require("fs").writeFileSync("ran", "")' };
  const cwd = scratch(files);
  expect(run(NODE, [...builtCommand(), ...args], cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(readTree(cwd)).toEqual(files);
});
