import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { reportIn, runNode, SMALLGEN, smallgen } from "../helpers/command.js";
import { scratch } from "../helpers/project.js";
import { adviseArgs, BUILD, expectAsAlone, expectItems, expectNoVerdict } from "./cli.js";

const { resolve } = createRequire(import.meta.url);

test("the command compiles its probe, however small a heap NODE_OPTIONS gives", () => {
  const cwd = scratch({ "app.cjs": `${BUILD} globalThis.items = items;` });
  const args = [...SMALLGEN, ...adviseArgs().slice(2), "app.cjs"];
  expect(runNode(cwd, args, { env: { NODE_OPTIONS: "--max-old-space-size=28" } }).status).toBe(0);
  expectItems(cwd);
});

test("tsx is a launcher, and the command that the report names in its place is counted", () => {
  const cwd = scratch({
    "app.ts": `${BUILD} globalThis.items = items; console.log("done" as string);`,
  });
  const { text } = expectAsAlone(cwd, [resolve("tsx/cli"), "app.ts"]);
  expect(text).toContain('"node --import tsx app.ts" in place of tsx');
  expectNoVerdict(cwd, text);
  expectAsAlone(cwd, ["--import", pathToFileURL(resolve("tsx")).href, "app.ts"]);
  expectItems(cwd);
});

test("node --test passes or fails as it does alone, and its test file is counted", () => {
  const cwd = scratch({
    "a.test.cjs": `${BUILD} globalThis.items = items;
      require("node:test")("fails", () => { throw new Error("boom"); });`,
  });
  const { status, stdout } = runNode(cwd, [
    ...adviseArgs(),
    "--test",
    "--test-reporter=tap",
    "a.test.cjs",
  ]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("not ok 1 - fails")]);
  expectItems(cwd);
});

test.skipIf(process.platform === "win32")(
  "node --watch counts the program that it runs",
  async () => {
    const cwd = scratch({ "app.cjs": `${BUILD} console.log("ready", items.length);` });
    const child = spawn(process.execPath, [...adviseArgs(), "--watch", "app.cjs"], { cwd });
    onTestFinished(() => child.kill());
    let stdout = "";
    child.stdout.on("data", (data) => (stdout += data));
    child.stderr.resume();
    while (!stdout.includes("Completed running")) await once(child.stdout, "data");
    child.kill("SIGINT");
    await once(child, "close");
    expectItems(cwd);
  },
);

test.each([
  [
    "a heap of half the limit",
    64,
    "Array.from({ length: 300000 }, (_, id) => ({ id, tags: [id] }))",
  ],
  ["tiny lists", 64, "Array.from({ length: 330000 }, () => [])"],
  ["integer keys", 32, "{}; for (let i = 0; i < 4e5; i++) kept[i] = i"],
])("%s, under --max-old-space-size=%i, ends as it does alone", (_, limit, code) => {
  const cwd = scratch({ "app.cjs": `globalThis.kept = ${code}; console.log("done");` });
  const { stdout, text } = expectAsAlone(cwd, [`--max-old-space-size=${limit}`, "app.cjs"]);
  expect([stdout, reportIn(cwd).incomplete]).toEqual(["done\n", true]);
  expect(text).toContain(`a census would not fit in the limit of ${limit} MB`);
});

test("a heap of closures is weighed, though it has no large site", () => {
  const cwd = scratch({
    "app.cjs": "globalThis.kept = Array.from({ length: 100000 }, (_, i) => () => i);",
  });
  const { text } = expectAsAlone(cwd, ["app.cjs"]);
  expect(text).toMatch(/of the heap is about 1\d\.\d MB of closures/);
});

test("generate and check are other spellings of no command and --check", () => {
  const cwd = scratch({ "other.json": { containers: ["RangeSetU8x1"] } });
  const flags = ["--config", "other.json"];
  const stale = smallgen(cwd, "--check", ...flags);
  expect(stale.status).toBe(1);
  expect(smallgen(cwd, "check", ...flags)).toEqual(stale);
  expect(smallgen(cwd, ...flags, "generate", "--check")).toEqual(stale);
  expect(smallgen(cwd, "generate", ...flags).stdout).toMatch(/^1 class in generated: \d+ files/);
  expect(smallgen(cwd, "check", ...flags).status).toBe(0);
});
