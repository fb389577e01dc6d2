import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { SMALLGEN, smallgen } from "../helpers/command.js";
import { readTree, scratch } from "../helpers/project.js";
import { error, siteOf } from "./programs.js";

const COUNT = 20_000;
const BUILD = `
  class Item { constructor(i) { this.tags = []; this.tags.push("secret" + (i % 2)); } }
  let items = Array.from({ length: ${COUNT} }, (_, i) => new Item(i));`;

const ADVISE = [...SMALLGEN, "advise", "--json", "report.json", "--", process.execPath];

function runNode(cwd, args, input = "") {
  const env = { ...process.env, TMPDIR: path.join(cwd, "tmp") };
  fs.mkdirSync(env.TMPDIR, { recursive: true });
  const options = { cwd, env, input, encoding: "utf8" };
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, signal, stdout, stderr };
}

function expectItems(cwd) {
  const report = JSON.parse(fs.readFileSync(path.join(cwd, "report.json"), "utf8"));
  const site = siteOf(report, "Item", "tags");
  expect(site).toMatchObject({ count: COUNT, advice: "lean" });
  expect(error(site.bytes, COUNT * 184)).toBeLessThan(0.15);
}

test.each([
  [
    "a synchronous ES module that prints, drops its data and calls process.exit",
    "app.mjs",
    `import fs from "node:fs";
     import inspector from "node:inspector";
     /(mine)/.test("mine");
     ${BUILD}
     console.log(RegExp.$1, items.length, fs.readFileSync(0, "utf8"), process.argv.slice(2));
     items = null;
     console.error(process.execArgv, process.env.NODE_OPTIONS, inspector.url(), typeof gc);
     process.exit(7);`,
  ],
  [
    "a CommonJS program that throws with work pending",
    "app.cjs",
    `${BUILD}
     globalThis.items = items;
     Promise.resolve().then(() => console.log("promise"));
     process.nextTick(() => console.log("tick", require.main === module));
     process.on("exit", (code) => console.log("exit", code));
     setTimeout(() => {
       process.nextTick(() => console.log("too late"));
       throw new Error("boom");
     });`,
  ],
  [
    "a silent program that works on its data for a while, then drops it",
    "app.cjs",
    `${BUILD}
     for (let i = 0; i < 150; i++) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
     items.length = 0;`,
  ],
  [
    "a program with a worker and a child, that signals itself",
    "app.cjs",
    `if (process.send || !require("node:worker_threads").isMainThread) return;
     ${BUILD}
     new (require("node:worker_threads").Worker)(__filename).on("exit", () => {
       require("node:child_process").fork(__filename).on("exit", (code) => {
         console.log(code, items.length);
         process.kill(process.pid, "SIGTERM");
       });
     });`,
  ],
])("%s runs as it does alone", (_, file, code) => {
  const cwd = scratch({ [file]: code });
  const args = [file, "--json", "two words", "--", "--check"];
  const alone = runNode(cwd, args, "typed");
  const { stderr, ...advised } = runNode(cwd, [...ADVISE, ...args], "typed");
  const [own, report] = stderr.split("\nsmallgen advise: ");
  expect({ ...advised, stderr: own }).toEqual(alone);
  expect(report).toContain("1. Item.tags: 20,000 Arrays");
  expect(report).not.toContain("secret");
  expectItems(cwd);
  const leftovers = fs.readdirSync(path.join(cwd, "tmp"));
  expect(leftovers.filter((name) => name.startsWith("smallgen"))).toEqual([]);
});

describe.skipIf(process.platform === "win32")("a server", () => {
  const SERVER = `${BUILD}
    const server = require("node:http").createServer(() => items);
    server.listen(0, "127.0.0.1", () => console.log("ready"));`;
  const GRACEFUL = `${SERVER}
    process.on("SIGINT", () => {
      console.log("stopping");
      setTimeout(() => process.exit(3), 300);
    });`;

  test.each([
    ["stopped by Ctrl-C", SERVER, -1, [null, "SIGINT", "ready\n"]],
    ["that handles Ctrl-C gets it once", GRACEFUL, -1, [3, null, "ready\nstopping\n"]],
    ["gets a signal sent to the command alone", GRACEFUL, 1, [3, null, "ready\nstopping\n"]],
  ])("%s", async (_, code, sign, expected) => {
    const cwd = scratch({ "app.cjs": code });
    const child = spawn(process.execPath, [...ADVISE, "app.cjs"], { cwd, detached: true });
    onTestFinished(() => {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
    });
    let stdout = "";
    child.stdout.on("data", (data) => (stdout += data));
    child.stderr.resume();
    await once(child.stdout, "data");
    process.kill(sign * child.pid, "SIGINT");
    expect([...(await once(child, "close")), stdout]).toEqual(expected);
    expectItems(cwd);
  });
});

test("when no program runs, there is no advice and the exit code is Node's", () => {
  const cwd = scratch();
  expect(runNode(cwd, [...ADVISE, "--no-such-flag"])).toMatchObject({
    status: 9,
    stderr: expect.stringContaining("no advice: the program ended before a census was taken"),
  });
});

test.each([
  [["advise"], /missing required argument/],
  [["advise", "--", "touch", "ran"], /"touch" is not node/],
  [["advise", "--", "./nowhere/node", "app.js"], /cannot run ".\/nowhere\/node"/],
  [["advise", "--json", "no/folder.json", "--", "node", "app.js"], /cannot write the report/],
  [["advise", "node", "app.js", "--check"], /Put the command after "--"/],
  [["check", "--watch"], /cannot be used with --watch/],
  [["generate", "--check", "--watch"], /cannot be used with/],
  [["generate", "stray"], /too many arguments/],
])("%j is bad usage, and runs nothing", (args, message) => {
  const files = { "app.js": 'require("fs").writeFileSync("ran", "")' };
  const cwd = scratch(files);
  expect(smallgen(cwd, ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(readTree(cwd)).toEqual(files);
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
