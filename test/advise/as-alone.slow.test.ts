import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkCommand } from "../../generator/tune/advise/command/usage.js";
import { builtCommand, reportIn, run, runNode } from "../helpers/command.js";
import { readTree, scratch } from "../helpers/project.js";
import { adviseArgs, BUILD, expectAsAlone, expectItems, expectNoVerdict } from "./cli.js";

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
    /started a worker, which was not counted.*started a child process, which was not counted/,
  ],
  [
    "a program that stubs, spies on and freezes the built-ins",
    "app.cjs",
    `const fs = require("node:fs");
     const { writeSync } = fs;
     const { apply, ownKeys, getOwnPropertyDescriptor } = Reflect;
     let calls = "";
     process.on("worker", () => (calls += " worker"));
     process.removeAllListeners("exit");
     ${BUILD}
     globalThis.items = items;
     const { stdout } = process;
     const globals = ownKeys(globalThis).map(String).join();
     const spied = [fs, JSON, Atomics, Object, Reflect, Array.prototype, Map.prototype, Set.prototype,
       Date, performance.constructor.prototype, require("node:v8"), require("node:util").types];
     const cells = new Int32Array(new SharedArrayBuffer(4)), { wait } = Atomics, { freeze } = Object;
     const spies = spied.flatMap((holder) => ownKeys(holder).map((key) => ({ holder, key })))
       .filter(({ holder, key }) => key !== "constructor" && key !== "writeSync" &&
         typeof getOwnPropertyDescriptor(holder, key).value === "function");
     for (let i = 0; i < spies.length; i++) {
       const { holder, key } = spies[i], original = holder[key];
       holder[key] = function (...args) { calls += " " + String(key); return apply(original, this, args); };
     }
     fs.writeFileSync = fs.renameSync = setTimeout = process.nextTick = () => (calls += " stub");
     calls = "";
     freeze(globalThis);
     globalThis.items.more = new Array(100000);
     wait(cells, 0, 0, 50);
     process.on("exit", () => writeSync(1, "calls:" + calls + " " + globals));`,
  ],
])(
  "%s runs as it does alone",
  (_, file, code, notes = /and objects\. (The heap was still|To make)/) => {
    const cwd = scratch({ [file]: code });
    const { text } = expectAsAlone(cwd, [file, "--json", "two words", "--", "--check", "--run"]);
    expect(text).toContain("1. Item.tags: 4,000 Arrays");
    expect(text).toMatch(notes);
    expect(text).not.toContain("secret");
    expectItems(cwd);
  },
);

test("a vm timeout is thrown, even one that would fall in a census", () => {
  const cwd = scratch({
    "app.cjs": `
      const code = "globalThis.kept = new Array(400000).fill(0); for (;;);";
      for (const timeout of [60, 1, 2, 3, 5, 8, 13]) {
        try { require("node:vm").runInThisContext(code, { timeout }); } catch (e) { console.log(e.code); }
        globalThis.kept = null;
      }
      require("node:vm").runInNewContext("1");
      import("node:child_process").then(({ execSync }) => execSync("exit 0"));`,
  });
  const { stdout, text } = expectAsAlone(cwd, ["app.cjs"]);
  expect(stdout).toBe("ERR_SCRIPT_EXECUTION_TIMEOUT\n".repeat(7));
  expect(text).toMatch(/a vm script ran with a timeout.*in a vm context.*started a child process/);
  expectNoVerdict(cwd, text);
});

test("Node's flags and the descriptors of the command reach the program, and nothing lazy loads", () => {
  const code = `
    process.on("exit", () => console.log(process.moduleLoadList.filter((name) => /undici/.test(name))));
    [fs.readFileSync(3, "utf8"), fs.writeSync(7, "out"), process.execArgv.slice(0, 3), process.env.NODE_OPTIONS]`;
  const cwd = scratch({ "in.txt": "in" });
  const [input, output] = ["in.txt", "out.txt"].map((name) => path.join(cwd, name));
  function options() {
    const [three, seven] = [fs.openSync(input), fs.openSync(output, "a")];
    onTestFinished(() => [three, seven].forEach((descriptor) => fs.closeSync(descriptor)));
    const stdio = ["pipe", "pipe", "pipe", three, "ignore", "ignore", "ignore", seven];
    return { stdio, env: { NODE_OPTIONS: "--no-warnings" } };
  }
  const flags = ["--jitless", "--frozen-intrinsics", "--disallow-code-generation-from-strings"];
  const { status, text } = expectAsAlone(cwd, [...flags, "-p", code], options);
  expect([status, fs.readFileSync(output, "utf8")]).toEqual([0, "outout"]);
  expect(text).toMatch(/^apply would save nothing.*Nothing here is worth generating/);
});

test("a heap with no room for a census is skipped, and the report says so", () => {
  // The first output brings a census while there is room, which a tick may come too late for.
  const cwd = scratch({
    "app.cjs": `console.log("start");
      globalThis.kept = Array.from({ length: 100000 }, () => new Array(4));
      console.log(kept.length);`,
  });
  const options = () => ({ env: { NODE_OPTIONS: "--max-old-space-size=20" } });
  const { stdout, text } = expectAsAlone(cwd, ["app.cjs"], options);
  expect([stdout, reportIn(cwd).incomplete]).toEqual(["start\n100000\n", true]);
  expect(text).toMatch(/skipped: a census would not fit in the limit of 20 MB, so raise --max-old/);
  expect(text).not.toContain("worth generating");
});

test("a census that fails is no verdict", () => {
  const cwd = scratch({
    "app.cjs": `console.log("start");
      Object.prototype.toJSON = () => console.log("called");
      ${BUILD}
      globalThis.items = items;`,
  });
  const { text } = expectAsAlone(cwd, ["app.cjs"]);
  expect(text).toContain("Object.prototype.toJSON breaks Node's inspector");
  expectNoVerdict(cwd, text);
});

test("when no program runs, there is no advice and the exit code is Node's", () => {
  const cwd = scratch();
  expect(runNode(cwd, [...adviseArgs(), "--no-such-flag"])).toMatchObject({
    status: 9,
    stderr: expect.stringContaining(
      "no advice: the program ended before a census was taken. Nothing was written to report.json",
    ),
  });
});

test.each([
  [["advise"], /missing required argument/],
  [["advise", "--", "touch", "ran"], /"touch" is not node/],
  [["advise", "--", "./nowhere/node", "app.js"], /cannot run ".\/nowhere\/node"/],
  [["advise", "--json", "no/folder.json", "--", "node", "app.js"], /cannot write the report/],
  [["advise", "node", "app.js", "--check"], /Put the command after "--"/],
  [["advise", "--", "node", "--run", "start"], /--run starts a script in a shell/],
  [["check", "--watch"], /cannot be used with --watch/],
  [["generate", "--check", "--watch"], /cannot be used with/],
  [["generate", "stray"], /too many arguments/],
])("%j is bad usage, and runs nothing", (args, message) => {
  const files = { "app.js": 'require("fs").writeFileSync("ran", "")' };
  const cwd = scratch(files);
  expect(run(process.execPath, [...builtCommand(), ...args], cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(readTree(cwd)).toEqual(files);
});

test.each([
  [["--permission", "--allow-fs-read=*", "app.js"], ""],
  [["--allow-fs-read", "*", "--import", "tsx", "--experimental-permission", "app.js"], ""],
  [["-e", "1", "--permission"], ""],
  [["app.js"], "--no-warnings --permission"],
])("%j with NODE_OPTIONS %j is refused for its permissions", (args, options) => {
  expect(() => checkCommand("node", args, options)).toThrow(
    /permission turns off Node's inspector/,
  );
});

test.each([[["app.js", "--permission"]], [["--jitless", "app.js", "--run"]], [["--", "--run"]]])(
  "in %j, the flag is the program's",
  (args) => expect(() => checkCommand("node", args)).not.toThrow(),
);
