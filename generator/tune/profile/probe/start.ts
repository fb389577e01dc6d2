import Module from "node:module";
import path from "node:path";
import { setInterval } from "node:timers";
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { isMainThread, parentPort } from "node:worker_threads";
import { atExit, before, beforeOutput } from "../../probe/intercept.js";
import { usedBytes } from "../../probe/engine.js";
import { watchLoading } from "./loading.js";
import { type Log, logTo } from "./log.js";
import { Recorder } from "./recorder.js";
import { addedBytes, newCells, rewriter } from "./rewrite.js";
import { Samples } from "./samples.js";
import { Watcher } from "./watcher.js";
import { EMPTIED, unwrapped } from "./wrapper.js";

/** What the code in the program's realm calls. */
export interface Probe {
  /** Gives how many the site is to make up to its next sample. */
  sample(value: object, id: number): number;
  shrinking(list: object): void;
  unwrapped(code: string): string;
}

const SAMPLES_PER_LOOK = 16;
/** No program is likely to choose it, so none has its timers in the same queue. */
const INTERVAL_MS = 23;

/** The file that called into `node:vm`, unless that was Node itself or the probe. */
function callerOfVm(): string | undefined {
  Error.prepareStackTrace = (_, frames) => frames.map((frame) => frame.getFileName() ?? "");
  const files = new Error().stack as unknown as string[];
  const own = path.join(__dirname, "../..");
  const caller = files.find((file) => file !== "node:vm" && !file.startsWith(own));
  if (!caller || caller.startsWith("node:")) return undefined;
  return caller.startsWith("file:") ? fileURLToPath(caller) : caller;
}

function watchVm(log: Log): void {
  const seen = new Set<string>();
  function note(): void {
    const file = callerOfVm();
    if (file === undefined || seen.has(file)) return;
    seen.add(file);
    log({ missed: { why: "vm", file } });
  }
  // Every way to run a script ends in this method of Script's base.
  before(Object.getPrototypeOf(vm.Script.prototype), "runInContext", note);
  before(vm, "compileFunction", note);
  if (vm.Module) before(vm.Module.prototype, "evaluate", note);
}

/** Output often follows finished work, and whoever reads it may end the program at once. */
function watchPauses(onPause: () => void): void {
  setInterval(onPause, INTERVAL_MS).unref();
  for (const name of ["stdout", "stderr"] as const) beforeOutput(name, onPause);
  if (isMainThread) before(process, "send", onPause);
  else before(parentPort!, "postMessage", onPause);
}

/** Watches this thread. `descriptor` is that of its log, and `startBytes` the heap without the probe. */
export function start(descriptor: number, startBytes: number): Probe {
  const log = logTo(descriptor);
  const cells = newCells();
  const samples = new Samples();
  const codeBytes = usedBytes() - startBytes;
  const recorder = new Recorder(samples, log, () => codeBytes + addedBytes(cells));
  const watcher = new Watcher(samples, recorder, log);
  watchLoading(rewriter(log, cells), log, { descriptor, cells });
  watchVm(log);
  watchPauses(() => watcher.look("pause"));
  atExit(() => watcher.look("exit"));
  Module.syncBuiltinESMExports();

  let taken = 0;
  return {
    sample(value, id) {
      if (id === EMPTIED) {
        samples.shrinking(value, true);
        return 0;
      }
      // A census must not count this one, which the program has had no chance to fill.
      if (++taken % SAMPLES_PER_LOOK === 0) watcher.look("growth");
      return samples.take(value, id);
    },
    shrinking: (list) => samples.shrinking(list, false),
    unwrapped,
  };
}
