import { isMainThread } from "node:worker_threads";
import { Recorder } from "./recorder.js";
import { startTicks, type Ticks } from "./ticks.js";
import { Watcher } from "./watcher.js";

export interface ProbeFiles {
  /** Where the findings go. */
  folder: string;
  /** The script that calls `start`, and the one that calls `sendTicks`. */
  preload: string;
  worker: string;
}

/** Keeps the probe out of the processes that the program forks. */
function leaveExecArgv(preload: string): void {
  const index = process.execArgv.indexOf(`--require=${preload}`);
  if (index >= 0) process.execArgv.splice(index, 1);
}

/** Node makes these streams on first use, and making one early could change its file's mode. */
function beforeOutput(name: "stdout" | "stderr", listener: () => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name)!;
  Object.defineProperty(process, name, {
    ...original,
    get() {
      const stream: NodeJS.WriteStream = original.get!.call(process);
      const write = stream.write;
      Object.defineProperty(process, name, original);
      return Object.defineProperty(stream, "write", {
        configurable: true,
        writable: true,
        value(this: unknown, ...args: unknown[]): boolean {
          listener();
          return Reflect.apply(write, this, args);
        },
      });
    },
  });
}

/** A program that signals itself may end without an `exit` event. */
function pauseForKill(ticks: Ticks): void {
  const kill = process.kill;
  process.kill = (...args) => {
    ticks.pause();
    try {
      return kill.apply(process, args);
    } finally {
      ticks.resume();
    }
  };
}

/** Watches this process's heap from before the program's first line. */
export function start({ folder, preload, worker }: ProbeFiles): void {
  leaveExecArgv(preload);
  if (!isMainThread) return;
  const recorder = new Recorder(folder);
  const watcher = new Watcher(recorder);
  try {
    const ticks = startTicks(worker, () => {
      watcher.look("tick");
      return watcher.isAlert;
    });
    pauseForKill(ticks);
    beforeOutput("stdout", () => watcher.look("output"));
    beforeOutput("stderr", () => watcher.look("output"));
    process.on("exit", () => {
      ticks.pause();
      watcher.look("exit");
    });
  } catch (error) {
    recorder.fail(error);
  }
}
