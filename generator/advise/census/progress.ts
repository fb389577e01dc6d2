import { writeSync } from "node:fs";
import { isatty } from "node:tty";

const STDERR = 2;

/** The heap size from which a census takes long enough to wonder about. */
const SLOW_BYTES = 20e6;

/** On a terminal, says what a heap is undergoing for as long as `action` runs. */
export function withProgress<T>(doing: string, heapBytes: number, action: () => T): T {
  if (heapBytes < SLOW_BYTES || !isatty(STDERR)) return action();
  const text = `smallgen: ${doing} a heap of ${Math.round(heapBytes / 1e6)} MB...`;
  // The cursor goes back to where it was, so a line that the program has begun survives.
  writeSync(STDERR, `${text}\x1b[${text.length}D`);
  try {
    return action();
  } finally {
    writeSync(STDERR, "\x1b[K");
  }
}
