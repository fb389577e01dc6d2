import { spawn, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./project.js";

const require = createRequire(import.meta.url);

export const TSC = require.resolve("typescript/bin/tsc");

const BUILD = process.env.SMALLGEN_TEST_BUILD;

/** The arguments that make Node run the command: this run's build, or the source if there is none. */
export const SMALLGEN = BUILD
  ? // A command ends before optimizing its code pays off.
    ["--no-opt", path.join(BUILD, "generator/cli/main.js")]
  : [
      "--import",
      pathToFileURL(require.resolve("tsx")).href,
      path.join(ROOT, "generator/cli/main.ts"),
    ];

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
  if (status !== 0)
    throw new Error(
      `${command} ${args.join(" ")} exited with ${status}:\n${stdout}${stderr}`.slice(0, 5000),
    );
  return stdout;
}

export function smallgen(cwd, ...args) {
  return run(process.execPath, [...SMALLGEN, ...args], cwd);
}

export function startSmallgen(cwd, ...args) {
  const child = spawn(process.execPath, [...SMALLGEN, ...args], { cwd });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  return { child, output: () => output };
}
