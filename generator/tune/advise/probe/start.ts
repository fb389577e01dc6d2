import childProcess from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { syncBuiltinESMExports } from "node:module";
import vm from "node:vm";
import type { ProbeFiles } from "./findings.js";
import { around, atExit, before, beforeOutput } from "../../probe/intercept.js";
import { Recorder } from "./recorder.js";
import { Ticks } from "./ticks.js";
import { Watcher } from "./watcher.js";

/** Node announces a debugger if a session is connected when the process ends, so pause for that. */
function watchEnd(ticks: Ticks, onEnd: () => void): void {
  atExit(() => {
    ticks.pause();
    onEnd();
  });
  // These can end it with no `exit` event. The first is the part of `kill` that sends the signal.
  for (const name of ["_kill", "reallyExit", "execve"]) {
    around(process, name, (call) => ticks.without(call));
  }
}

/** A timeout or Ctrl-C that fell in a tick would stop the tick, and the script would go on. */
function watchScripts(ticks: Ticks, recorder: Recorder): void {
  function runStoppable(call: () => unknown): unknown {
    if (!ticks.isPaused) recorder.missed("timeout");
    return ticks.without(call);
  }
  // Every way to run a script ends in this method of Script's base.
  around(Object.getPrototypeOf(vm.Script.prototype), "runInContext", (call, args) => {
    const { 0: context, 1: timeout, 3: breakOnSigint } = args;
    if (context !== null && !ticks.isPaused) recorder.missed("context");
    return timeout !== -1 || breakOnSigint ? runStoppable(call) : call();
  });
  if (!vm.Module) return;
  around(vm.Module.prototype, "evaluate", (call, args) => {
    const { timeout, breakOnSigint } = Object(args[0]);
    return timeout !== undefined || breakOnSigint ? runStoppable(call) : call();
  });
}

/** The program may only be the launcher of another. */
function watchOffspring(recorder: Recorder): void {
  subscribe("child_process", () => recorder.missed("process"));
  for (const name of ["spawnSync", "execSync", "execFileSync"]) {
    before(childProcess, name, () => recorder.missed("process"));
  }
  before(process, "execve", () => recorder.missed("process"));
  syncBuiltinESMExports();
  subscribe("worker_threads", (message) => {
    // Node runs module hooks in a worker of its own.
    const { worker } = message as { worker: object };
    if (worker.constructor.name !== "InternalWorker") recorder.missed("worker");
  });
}

/** Watches this process's heap from before the program's first line. `log` is a descriptor. */
export function start({ folder, worker }: ProbeFiles, log: number): void {
  const recorder = new Recorder(folder, log);
  const watcher = new Watcher(recorder);
  const ticks = new Ticks(worker, () => {
    watcher.look("tick");
    return watcher.isAlert;
  });
  for (const name of ["stdout", "stderr"] as const) {
    beforeOutput(name, () => {
      if (!ticks.isPaused) watcher.look("output");
    });
  }
  watchEnd(ticks, () => {
    watcher.look("exit");
    recorder.sawEnd();
  });
  watchScripts(ticks, recorder);
  watchOffspring(recorder);
}
