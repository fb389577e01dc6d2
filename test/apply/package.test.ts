// apply --package, on what a package ships.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { describe, expect, test, vi } from "vitest";
import { runNode, smallgen, startSmallgen } from "../helpers/command.js";
import { readTree, scratch, writeFiles } from "../helpers/project.js";
import { NODE_CLASS, packageAt, patch, sitesIn, TREE } from "./packages.js";
import { read, reportFile } from "./projects.js";

const FILE = "node_modules/tree/index.js";
const USE = `import { Node } from "tree";\nconst node = new Node();\n`;
const SHOW = `${USE}console.log(node.tags.$name, node.kids);\n`;

function application(files = {}) {
  return scratch({
    "package.json": { type: "module" },
    "app.js": SHOW,
    ...packageAt("node_modules/tree", TREE),
    ...files,
  });
}

const output = (cwd) => runNode(cwd, ["app.js"]).stdout;
const outside = (cwd, folder) =>
  Object.entries(readTree(cwd)).filter(([name]) => !name.startsWith(folder));

test.each([
  ["CommonJS", "index.js", {}, TREE["index.js"], "smallgen-cjs/index.js"],
  [".cjs among modules", "a.cjs", { type: "module" }, TREE["index.js"], "smallgen-cjs/index.cjs"],
  ["a module", "a.js", { type: "module" }, `// A.\nexport ${NODE_CLASS}`, "smallgen-esm/index.js"],
  [".mjs", "a.mjs", {}, `import "node:os"\nexport ${NODE_CLASS}`, "smallgen-esm/index.mjs"],
  [
    "a minified bundle",
    "dist/a.min.js",
    { files: ["dist"] },
    "#!/usr/bin/env node\nexports.Node=class{kids=[];tags=new Set()}\n//# sourceMappingURL=a.map",
    "dist/smallgen-cjs/index.js",
  ],
])("%s keeps its lines, and gets code in its format", async (_, main, fields, text, index) => {
  const cwd = application(packageAt("node_modules/tree", { [main]: text }, { main, ...fields }));
  const file = `node_modules/tree/${main}`;
  const [sites, others] = [sitesIn(cwd, file), outside(cwd, "node_modules/tree/")];
  expect(await patch(cwd, sites, "tree")).toMatch(/2 changes[^]*\n {2}npx patch-package tree\n/);
  expect(output(cwd)).toBe("LeanSet1 []\n");
  expect(fs.existsSync(path.join(cwd, "node_modules/tree", index))).toBe(true);
  const lineOfTags = (code) => code.split("\n").map((line) => line.includes("tags"));
  expect(lineOfTags(read(cwd, file))).toEqual(lineOfTags(text));
  expect(outside(cwd, "node_modules/tree/")).toEqual(others);

  const tree = readTree(cwd);
  expect(await patch(cwd, sites, "tree")).toMatch(/is lean already[^]*Nothing to change\.$/);
  expect(readTree(cwd)).toEqual(tree);
});

test("a script that a browser may load too gets the built-ins there", async () => {
  const code = `${NODE_CLASS}if (typeof module === "object") exports.Node = Node;\n`;
  const cwd = application({ [FILE]: code });
  await patch(cwd, sitesIn(cwd, FILE), "tree");
  expect(output(cwd)).toBe("LeanSet1 []\n");
  const inPage = `${read(cwd, FILE)};[new Node().tags.constructor.name, new Node().kids.length].join()`;
  expect(vm.runInNewContext(inPage)).toBe("Set,0");
});

test("a package that would publish no new file lists the generated folder", async () => {
  const cwd = application(packageAt("node_modules/tree", TREE, { files: ["index.js"] }));
  await patch(cwd, sitesIn(cwd, FILE), "tree");
  const { files } = JSON.parse(read(cwd, "node_modules/tree/package.json"));
  expect(files).toEqual(["index.js", "smallgen-cjs"]);
});

test("another report adds to the patch, and a dry run writes nothing", async () => {
  const cwd = application();
  await patch(cwd, sitesIn(cwd, FILE).slice(0, 1), "tree");
  const [tree, sites] = [readTree(cwd), sitesIn(cwd, FILE)];
  expect(await patch(cwd, sites, "tree", { dryRun: true })).toContain("+  tags = new LeanSet1();");
  expect(readTree(cwd)).toEqual(tree);
  await patch(cwd, sites, "tree");
  expect(read(cwd, FILE).split("\n")[0]).toBe(
    '"use strict"; const { leanArray1, LeanSet1 } = require("./smallgen-cjs/index.js");',
  );
  expect(output(cwd)).toBe("LeanSet1 []\n");
});

describe("a set is in doubt", () => {
  const types = { "index.d.ts": "export declare class Node { tags: Set<string> }" };
  const wrapper = (code) =>
    packageAt("node_modules/wrap", { "index.js": code }, { dependencies: { tree: "1" } });
  const make = 'const { Node } = require("tree");\nexports.make = () => ';
  test.each([
    [
      "in the package",
      { [FILE]: `${TREE["index.js"]}exports.copy = () => structuredClone(new Node());` },
    ],
    ["in the application", { "app.js": `${USE}structuredClone(node);` }],
    [
      "behind the package's types",
      { "app.ts": `${USE}structuredClone([node]);`, ...packageAt("node_modules/tree", types) },
    ],
    [
      "behind types from elsewhere",
      {
        "app.ts": `${USE}structuredClone([node]);`,
        ...packageAt("node_modules/@types/tree", types),
      },
    ],
    [
      "in a package between them",
      { "app.js": 'import "wrap";', ...wrapper(`${make}structuredClone(new Node());`) },
    ],
    [
      "beyond a package between them",
      {
        "app.js": 'import { make } from "wrap";\nstructuredClone(make());',
        ...wrapper(`${make}new Node();`),
      },
    ],
  ])("%s, until that is overruled", async (_, files) => {
    const cwd = application(files);
    const sites = sitesIn(cwd, FILE);
    expect(await patch(cwd, sites, "tree")).toMatch(
      /reaches structuredClone[^]*--allow \S+index.js:4/,
    );
    expect(read(cwd, FILE)).toMatch(/leanArray1\(\);\n {2}tags = new Set/);
    await patch(cwd, sites, "tree", { allow: [`${FILE}:4`] });
    expect(read(cwd, FILE)).toContain("new LeanSet1()");
  });
});

describe("nothing is written", () => {
  const link = (cwd, target, name) => {
    fs.rmSync(path.join(cwd, name), { recursive: true });
    fs.symlinkSync(target, path.join(cwd, name));
  };
  const STORED = "node_modules/.pnpm/tree@1.0.0/node_modules/tree";
  test.each([
    [
      "if it is not installed",
      /is not installed/,
      (cwd) => fs.rmSync(path.join(cwd, "node_modules"), { recursive: true }),
    ],
    [
      "for another version",
      /the report is of version 1.0.0, and this is 2.0.0/,
      (cwd) => writeFiles(cwd, packageAt("node_modules/tree", {}, { version: "2.0.0" })),
    ],
    [
      "for several versions",
      /several versions, 1.0.0 and 0.9.0[^]*--package tree node_modules\/tree/,
      (cwd) =>
        writeFiles(
          cwd,
          packageAt("node_modules/old/node_modules/tree", TREE, { version: "0.9.0" }),
        ),
    ],
    [
      "in pnpm's store",
      /store[^]*pnpm patch tree@1.0.0 [^]*--package tree FOLDER\n {2}pnpm patch-commit FOLDER/,
      (cwd) => {
        writeFiles(cwd, packageAt(STORED, TREE));
        link(cwd, path.join(cwd, STORED), "node_modules/tree");
      },
    ],
    [
      "through a hard link",
      /shares its files[^]*bun patch tree@1.0.0[^]*bun patch --commit FOLDER/,
      (cwd) => {
        writeFiles(cwd, { "bun.lock": "" });
        fs.linkSync(path.join(cwd, FILE), path.join(cwd, "stored"));
      },
    ],
    [
      "in another project",
      /is in another project[^]*npm install --install-links/,
      (cwd) => link(cwd, path.join(application(), "node_modules"), "node_modules"),
    ],
  ])("%s", async (_, message, arrange) => {
    const cwd = application();
    const sites = sitesIn(cwd, FILE);
    arrange(cwd);
    const state = () =>
      fs.existsSync(path.join(cwd, FILE)) &&
      readTree(fs.realpathSync(path.join(cwd, "node_modules/tree")));
    const before = state();
    await expect(patch(cwd, sites, "tree")).rejects.toThrow(message);
    expect(state()).toEqual(before);
  });

  test.each([
    [["--package", "../tree"], /expected a package's name/],
    [["--package", "tree", "."], /is no folder of this package/],
    [["--package", "tree", "a", "b"], /one folder of one package/],
    [["--package", "tree", "--config", "a.json"], /has no config/],
  ])("for %j", (flags, message) => {
    const cwd = application();
    const { status, stderr } = smallgen(cwd, "apply", reportFile(sitesIn(cwd, FILE)), ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(read(cwd, FILE)).toBe(TREE["index.js"]);
  });
});

test.each([
  [
    { "yarn.lock": "# yarn lockfile v1" },
    /npx patch-package tree\n.*\n {2}yarn add patch-package$/,
  ],
  [{ "yarn.lock": "__metadata:" }, /yarn patch tree [^]*yarn patch-commit -s FOLDER$/],
  [{ "bun.lock": "" }, /bun patch --commit node_modules\/tree$/],
  [
    {
      "package.json": {
        scripts: { postinstall: "patch-package" },
        devDependencies: { "patch-package": "8" },
      },
    },
    /run:\n {2}npx patch-package tree$/,
  ],
])("with %j, it ends with the commands that keep the change", async (files, commands) => {
  const cwd = application(files);
  expect(await patch(cwd, sitesIn(cwd, FILE), "tree")).toMatch(commands);
});

test("a copy is edited, and the test command sees its edits in the installed package", () => {
  const check = `${USE}process.exit(node.tags["constr" + "uctor"] === Set ? 0 : 1);`;
  const cwd = application({ "check.js": check, "pnpm-lock.yaml": "" });
  const copy = path.join(
    scratch(packageAt("node_modules/.pnpm_patches/tree", TREE, { name: "tree" })),
    "node_modules/.pnpm_patches/tree",
  );
  const before = readTree(cwd);
  const flags = [
    "--package",
    "tree",
    copy,
    "--test",
    `"${process.execPath}" check.js`,
    "--allow",
    `${FILE}:4`,
  ];
  const { status, stdout } = smallgen(cwd, "apply", reportFile(sitesIn(cwd, FILE)), ...flags);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/taken back[^]*pnpm patch-commit /)]);
  expect(read(copy, "index.js")).toMatch(/leanArray1\(\);\n {2}tags = new Set/);
  expect(readTree(cwd)).toEqual(before);
});

test("Ctrl-C during a test puts the package back", async () => {
  const check = `${USE}if (node.tags.$name) setInterval(() => {}, 1000);`;
  const cwd = application({ "check.js": check });
  const before = readTree(cwd);
  const flags = ["--package", "tree", "--test", `"${process.execPath}" check.js`];
  const { child, output } = startSmallgen(cwd, "apply", reportFile(sitesIn(cwd, FILE)), ...flags);
  await vi.waitFor(() => expect(output()).toContain("Test run 2"), { timeout: 100_000 });
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  expect(readTree(cwd)).toEqual(before);
});

test("one package that is refused does not stop the others", () => {
  const cwd = application();
  const flags = ["--package", "absent", "--package", "tree"];
  const { status, stderr } = smallgen(cwd, "apply", reportFile(sitesIn(cwd, FILE)), ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining("absent")]);
  expect(output(cwd)).toBe("LeanSet1 []\n");
});
