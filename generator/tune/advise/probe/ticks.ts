import { Worker } from "node:worker_threads";
import { mailbox, MAILBOX_NAME } from "../../probe/host.js";
import * as shared from "./cells.js";

/** Starts a worker without the `worker` event, which Node would send to the program's listeners. */
function startQuietly(file: string, workerData: shared.TickOrder): Worker {
  const { nextTick } = process;
  process.nextTick = () => {};
  try {
    return new Worker(file, { workerData, execArgv: [], env: {}, stdout: true, stderr: true });
  } finally {
    process.nextTick = nextTick;
  }
}

/** Interrupts the program every few milliseconds. */
export class Ticks {
  isPaused = false;
  private readonly cells = shared.newCells();

  /** `workerFile` is `send-ticks`. If `onTick` returns true, the next one comes sooner. */
  constructor(workerFile: string, onTick: () => boolean) {
    const { cells } = this;
    mailbox.tick = () => {
      if (!this.isPaused) Atomics.store(cells, shared.SOON, Number(onTick()));
      shared.signal(cells, shared.TICKS);
    };
    const worker = startQuietly(workerFile, { cells, expression: `${MAILBOX_NAME}.tick()` });
    // Without ticks there are fewer censuses, which is no reason to stop the program.
    worker.on("error", () => {}).unref();
    Atomics.wait(cells, shared.STARTED, 0, shared.PATIENCE_MS);
  }

  /** After this, the worker's session is not connected. */
  pause(): void {
    if (this.isPaused) return;
    shared.lock(this.cells);
    // Waiting lets in the messages that are on their way.
    if (Atomics.exchange(this.cells, shared.SENT, 0)) Atomics.wait(this.cells, shared.LOCK, 1, 1);
    this.isPaused = true;
  }

  without<T>(action: () => T): T {
    if (this.isPaused) return action();
    this.pause();
    try {
      return action();
    } finally {
      this.isPaused = false;
      shared.unlock(this.cells);
    }
  }
}
