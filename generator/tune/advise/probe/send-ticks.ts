// The worker's whole life. A timer cannot fire in a synchronous program, but a message from
// another thread's inspector session interrupts it. Such a session has no port.
import { Session } from "node:inspector";
import { workerData } from "node:worker_threads";
import { lock, PATIENCE_MS, SENT, signal, SOON, STARTED, TICKS, unlock } from "./cells.js";
import type { TickOrder } from "./cells.js";

const INTERVAL_MS = { soon: 0.2, later: 5 };

const { cells, expression }: TickOrder = workerData;
signal(cells, STARTED);
for (;;) {
  const ticks = Atomics.load(cells, TICKS);
  const session = new Session();
  lock(cells);
  try {
    Atomics.store(cells, SENT, 1);
    session.connectToMainThread();
    session.post("Runtime.evaluate", { expression });
  } finally {
    session.disconnect();
    unlock(cells);
  }
  Atomics.wait(cells, TICKS, ticks, PATIENCE_MS);
  Atomics.wait(cells, STARTED, 1, INTERVAL_MS[Atomics.load(cells, SOON) ? "soon" : "later"]);
}
