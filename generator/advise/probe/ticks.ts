// A timer cannot fire in a synchronous program, but a message from another thread's inspector
// session interrupts it. Such a session has no port.
import { Session } from "node:inspector";
import { Worker, workerData } from "node:worker_threads";

const HOOK = "smallgen.advise.tick";
const INTERVAL_MS = { soon: 0.2, later: 5 };
const PATIENCE_MS = 5000;

// The cells that the two threads share.
const STARTED = 0;
const TICKS = 1;
const LOCK = 2;
const SOON = 3;

/** Held by the worker while it is connected, and by the main thread to keep it from connecting. */
function lock(cells: Int32Array): void {
  while (Atomics.compareExchange(cells, LOCK, 0, 1) !== 0) Atomics.wait(cells, LOCK, 1, 1);
}

function unlock(cells: Int32Array): void {
  Atomics.store(cells, LOCK, 0);
}

function signal(cells: Int32Array, cell: number): void {
  Atomics.add(cells, cell, 1);
  Atomics.notify(cells, cell);
}

/** The worker's whole life. */
export function sendTicks(): never {
  const cells: Int32Array = workerData;
  signal(cells, STARTED);
  for (;;) {
    const ticks = Atomics.load(cells, TICKS);
    const session = new Session();
    lock(cells);
    try {
      session.connectToMainThread();
      session.post("Runtime.evaluate", { expression: `this[Symbol.for("${HOOK}")]()` });
    } finally {
      session.disconnect();
      unlock(cells);
    }
    Atomics.wait(cells, TICKS, ticks, PATIENCE_MS);
    Atomics.wait(cells, STARTED, 1, INTERVAL_MS[Atomics.load(cells, SOON) ? "soon" : "later"]);
  }
}

/** Node announces a debugger if a session is connected when the process ends, so pause for that. */
export interface Ticks {
  pause(): void;
  resume(): void;
}

/**
 * Calls `onTick` every few milliseconds, or sooner if it returns true.
 * `workerFile` is a script that calls `sendTicks`.
 */
export function startTicks(workerFile: string, onTick: () => boolean): Ticks {
  const cells = new Int32Array(new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT));
  Object.defineProperty(globalThis, Symbol.for(HOOK), {
    value() {
      Atomics.store(cells, SOON, Number(onTick()));
      signal(cells, TICKS);
    },
  });
  const apart = { execArgv: [], env: {}, stdout: true, stderr: true };
  const worker = new Worker(workerFile, { workerData: cells, ...apart });
  // Without ticks there are fewer censuses, which is no reason to stop the program.
  worker.on("error", () => {}).unref();
  Atomics.wait(cells, STARTED, 0, PATIENCE_MS);

  let pauses = 0;
  return {
    pause() {
      if (pauses++ > 0) return;
      lock(cells);
      // Waiting lets in the messages that are on their way.
      Atomics.wait(cells, LOCK, 1, 1);
    },
    resume() {
      if (--pauses === 0) unlock(cells);
    },
  };
}
