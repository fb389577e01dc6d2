import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./project.js";

const require = createRequire(import.meta.url);

export const TSC = require.resolve("typescript/bin/tsc");

/** The arguments that make Node run the command from its source. */
export const SMALLGEN = [
  "--import",
  pathToFileURL(require.resolve("tsx")).href,
  path.join(ROOT, "generator/cli/main.ts"),
];

/** The same for this run's build, which starts sooner. It ends before optimizing would pay off. */
export function builtCommand() {
  return ["--no-opt", path.join(process.env.SMALLGEN_TEST_BUILD, "generator/cli/main.js")];
}

/** A test's own time limit cannot interrupt a synchronous wait. */
const TIME_LIMIT = 600_000;

export function run(command, args, cwd, env = {}) {
  const options = { cwd, encoding: "utf8", env: { ...process.env, NO_COLOR: "1", ...env } };
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...options,
    timeout: TIME_LIMIT,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Runs a command that has to succeed, and gives what it printed. */
export function succeed(command, args, cwd, env = {}) {
  const { status, stdout, stderr } = run(command, args, cwd, env);
  if (status === 0) return stdout;
  // A test runner names its failures last.
  const ends = [stdout, stderr].map((text) => text.slice(-5000));
  throw new Error(`${command} ${args.join(" ")} exited with ${status}:\n${ends.join("")}`);
}

export function smallgen(cwd, ...args) {
  return run(process.execPath, [...builtCommand(), ...args], cwd);
}

export function startSmallgen(cwd, ...args) {
  const child = spawn(process.execPath, [...builtCommand(), ...args], { cwd });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  return { child, output: () => output };
}

/** Runs Node with input, and with a temporary folder of its own in `cwd`. */
export function runNode(cwd, args, { env, ...options } = {}) {
  const TMPDIR = path.join(cwd, "tmp");
  fs.mkdirSync(TMPDIR, { recursive: true });
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    ...{ cwd, encoding: "utf8", input: "typed", timeout: 200_000, killSignal: "SIGKILL" },
    env: { ...process.env, TMPDIR, ...env },
    ...options,
  });
  return { status, signal, stdout, stderr };
}

export function reportIn(cwd) {
  return JSON.parse(fs.readFileSync(path.join(cwd, "report.json"), "utf8"));
}
