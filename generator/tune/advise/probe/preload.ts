// The part of the probe that runs in the program's realm, and loads the rest apart.
import fs from "node:fs";
import path from "node:path";
import { isMainThread } from "node:worker_threads";
import { forgetModules, newRealm } from "../../probe/realm.js";
import type { Findings, ProbeFiles } from "./findings.js";

/** Whether this process only runs others, to which it passes its flags and so the probe. */
function isRunner(): boolean {
  const flags = process.execArgv.join("\0");
  const isTestRunner =
    /(^|\0)--(test|bench)(\0|$)/.test(flags) && !/-isolation[=\0]none/.test(flags);
  return isTestRunner || /(^|\0)--watch(-path)?([=\0]|$)/.test(flags);
}

/** Hides the probe from the program, and keeps it out of the processes that the program forks. */
function leaveNoTrace({ preload }: ProbeFiles): void {
  const { execArgv } = process;
  const joined = execArgv.indexOf(`--require=${preload}`);
  if (joined >= 0) execArgv.splice(joined, 1);
  const apart = execArgv.indexOf(preload);
  if (apart > 0) execArgv.splice(apart - 1, 2);
  forgetModules(preload);
}

export function preload(files: ProbeFiles): void {
  if (isMainThread && isRunner()) return;
  leaveNoTrace(files);
  if (!isMainThread) return;
  // Opened now, as the program may later use up its descriptors or give up its rights.
  const log = fs.openSync(path.join(files.folder, `${process.pid}.log`), "a");
  try {
    const probe = newRealm()(files.start) as typeof import("./start.js");
    probe.start(files, log);
  } catch (error) {
    const findings: Findings = { failure: `the probe could not start: ${Object(error).message}` };
    fs.writeSync(log, `\n${JSON.stringify(findings)}`);
  }
}
