// The only part of the probe that runs in the program's realm. The rest gets a realm of its own,
// whose built-ins the program cannot patch or freeze, and whose objects no census finds.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { isMainThread } from "node:worker_threads";
import type { Findings, ProbeFiles } from "./findings.js";

/** A context's globals are slow to look up, so the modules get these as variables. */
const BUILT_INS = "Array, ArrayBuffer, Map, Math, Number, Object, Reflect, Set, String";

/** Whether this process only runs others, to which it passes its flags and so the probe. */
function isRunner(): boolean {
  const flags = process.execArgv.join("\0");
  const isTestRunner =
    /(^|\0)--(test|bench)(\0|$)/.test(flags) && !/-isolation[=\0]none/.test(flags);
  return isTestRunner || /(^|\0)--watch(-path)?([=\0]|$)/.test(flags);
}

/** Hides the probe from the program, and keeps it out of the processes that the program forks. */
function leaveNoTrace({ preload }: ProbeFiles, require: NodeJS.Require): void {
  const { execArgv } = process;
  const joined = execArgv.indexOf(`--require=${preload}`);
  if (joined >= 0) execArgv.splice(joined, 1);
  const apart = execArgv.indexOf(preload);
  if (apart > 0) execArgv.splice(apart - 1, 2);
  delete require.cache[preload];
}

/** Gives a function that loads CommonJS files into a new realm. */
function newRealm(require: NodeJS.Require): (file: string) => unknown {
  const context = vm.createContext(Object.create(null));
  const loaded = new Map<string, object>();
  return function load(file): object {
    if (loaded.has(file)) return loaded.get(file)!;
    const exports = Object.create(null);
    loaded.set(file, exports);
    const source = fs.readFileSync(file, "utf8");
    const wrapped = `(({ ${BUILT_INS} }) => function (exports, require, process) {${source}\n})(this)`;
    const requireHere = (id: string): unknown =>
      id.startsWith("node:") ? require(id) : load(path.join(file, "..", id));
    vm.runInContext(wrapped, context, { filename: file })(exports, requireHere, process);
    return exports;
  };
}

export function preload(files: ProbeFiles): void {
  if (isMainThread && isRunner()) return;
  const require = createRequire(files.preload);
  leaveNoTrace(files, require);
  if (!isMainThread) return;
  // Opened now, as the program may later use up its descriptors or give up its rights.
  const log = fs.openSync(path.join(files.folder, `${process.pid}.log`), "a");
  try {
    const probe = newRealm(require)(files.start) as typeof import("./start.js");
    probe.start(files, log);
  } catch (error) {
    const findings: Findings = { failure: `the probe could not start: ${Object(error).message}` };
    fs.writeSync(log, `\n${JSON.stringify(findings)}`);
  }
}
