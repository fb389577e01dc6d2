import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { reportIn } from "../helpers/command.js";
import { scratch } from "../helpers/project.js";
import { BUILD, expectItems, NODE, profileArgs, profiled } from "./cli.js";

const ITEM = BUILD.split("\n")[0];
const MAKE = `${ITEM}\nconst make = (length) => Array.from({ length }, (_, i) => new Item(i));\n`;

test.each([
  ["drops its data with no pause", "make(300000); gc();", 300_000],
  ["builds and drops it many times", "for (let i = 0; i < 12; i++) make(100000);", 100_000],
  [
    "goes on to a larger heap with nothing to save",
    `make(100000); gc();
     globalThis.kept = Array.from({ length: 600 }, () => new Array(20000).fill(0)); console.log();`,
    100_000,
  ],
  [
    "makes far more garbage at the site than it keeps",
    "for (let i = 0; i < 3e6; i++) globalThis.last = new Item(i); globalThis.kept = make(100000);",
    100_000,
  ],
  [
    "keeps a sliding window",
    `const ring = make(50000);
     for (let i = 0; i < 2e6; i++) ring[i % 50000] = new Item(i);`,
    50_000,
  ],
])("the peak is found in a program that %s", (_, code, count) => {
  const cwd = scratch({ "app.cjs": MAKE + code });
  expectItems(profiled(cwd, [NODE, "--expose-gc", "app.cjs"]).report, "app.cjs", count);
});

test("a program that runs out of memory gets a report", () => {
  const cwd = scratch({ "app.cjs": `${ITEM}\nfor (const all = []; ; ) all.push(new Item(0));` });
  const { signal, report } = profiled(cwd, [NODE, "--max-old-space-size=100", "app.cjs"]);
  expect(signal).toBe("SIGABRT");
  expect(report.sites[0]).toMatchObject({ field: "tags", advice: "lean" });
  expect(report.sites[0].bytes).toBeGreaterThan(60e6);
});

test("a program that is killed in mid-work gets a report", () => {
  const cwd = scratch({
    "app.cjs": `${MAKE}globalThis.kept = make(400000); process.kill(process.pid, "SIGKILL");`,
  });
  const { signal, report } = profiled(cwd, [NODE, "app.cjs"]);
  expect(signal).toBe("SIGKILL");
  expectItems(report, "app.cjs", 400_000);
});

test.skipIf(process.platform === "win32").each([[[NODE, "app.cjs"]], [["npm", "-s", "start"]]])(
  "a server under %j is reported at Ctrl-C",
  async (command) => {
    const cwd = scratch({
      "package.json": { scripts: { start: "node app.cjs" } },
      "app.cjs": `${MAKE}const kept = [];
      const server = require("node:http").createServer((_, response) => {
        kept.push(make(10000));
        response.end();
      });
      server.listen(0, "127.0.0.1", () => console.log(server.address().port));`,
    });
    const child = spawn(NODE, [...profileArgs(), ...command], { cwd, detached: true });
    onTestFinished(() => {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
    });
    child.stderr.resume();
    const [port] = await once(child.stdout, "data");
    for (let i = 0; i < 8; i++) await fetch(`http://127.0.0.1:${Number(port)}`);
    process.kill(-child.pid, "SIGINT");
    await once(child, "close");
    expectItems(reportIn(cwd), "app.cjs", 80_000);
    expect(reportIn(cwd).incomplete).toBeUndefined();
  },
);
