// Children and workers inherit the probe through the environment. This hands it to those that are
// given an environment of their own.
import childProcess from "node:child_process";
import path from "node:path";
import workerThreads from "node:worker_threads";
import { withArguments } from "../../probe/intercept.js";
import { FOLDER_VARIABLE } from "./names.js";

type Variables = Record<string, string | undefined>;

/** The variables that make each Node process preload the probe, and log to `folder`. */
export function probeVariables(preload: string, folder: string, nodeOptions = ""): Variables {
  const flag = `--require=${JSON.stringify(preload)}`;
  const options = nodeOptions.includes(flag) ? nodeOptions : `${flag} ${nodeOptions}`.trimEnd();
  return { NODE_OPTIONS: options, [FOLDER_VARIABLE]: folder };
}

function isNode(file: unknown): boolean {
  return file === process.execPath || /^node(\.exe)?$/.test(path.basename(String(file)));
}

export function watchOffspring(preload: string, folder: string): void {
  const withProbe = (env: Variables): Variables => ({
    ...env,
    ...probeVariables(preload, folder, env.NODE_OPTIONS),
  });
  const inOptions = (args: unknown[]): unknown[] =>
    Array.from(args, (arg) => {
      const { env } = Object(arg);
      return typeof env === "object" && env ? { ...(arg as object), env: withProbe(env) } : arg;
    });

  withArguments(workerThreads, "Worker", inOptions);
  for (const name of ["spawnSync", "execFileSync"]) {
    withArguments(childProcess, name, (args) => (isNode(args[0]) ? inOptions(args) : args));
  }
  // Every asynchronous way to start a process ends here.
  withArguments(childProcess.ChildProcess.prototype, "spawn", (args) => {
    const options = args[0] as { file?: string; envPairs?: string[] } | undefined;
    if (!options?.envPairs || !isNode(options.file)) return args;
    const pairs = Array.from(options.envPairs, (pair) => pair.split(/=(.*)/s, 2));
    options.envPairs = Object.entries(withProbe(Object.fromEntries(pairs))).map((pair) =>
      pair.join("="),
    );
    return args;
  });
}
