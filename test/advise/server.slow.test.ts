import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { scratch } from "../helpers/project.js";
import { adviseArgs, BUILD, expectItems } from "./cli.js";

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
    const child = spawn(process.execPath, [...adviseArgs(), "app.cjs"], { cwd, detached: true });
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
