// What the main thread shares with the worker that sends it ticks.

export const STARTED = 0;
export const TICKS = 1;
export const LOCK = 2;
/** Whether the next tick is wanted soon. */
export const SOON = 3;
/** Whether the worker has sent anything since the last pause. */
export const SENT = 4;

export interface TickOrder {
  cells: Int32Array;
  /** What the main thread is to evaluate. */
  expression: string;
}

export const PATIENCE_MS = 5000;

export function newCells(): Int32Array {
  return new Int32Array(new SharedArrayBuffer((SENT + 1) * Int32Array.BYTES_PER_ELEMENT));
}

/** Held by the worker while it is connected, and by the main thread to keep it from connecting. */
export function lock(cells: Int32Array): void {
  while (Atomics.compareExchange(cells, LOCK, 0, 1) !== 0) Atomics.wait(cells, LOCK, 1, 1);
}

export function unlock(cells: Int32Array): void {
  Atomics.store(cells, LOCK, 0);
}

export function signal(cells: Int32Array, cell: number): void {
  Atomics.add(cells, cell, 1);
  Atomics.notify(cells, cell);
}
