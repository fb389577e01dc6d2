import { isatty, writeSync } from "./host.js";

const STDERR = 2;

/** The heap size from which a census takes long enough to wonder about. */
const SLOW_BYTES = 20e6;

function toTerminal(text: string): void {
  try {
    if (isatty(STDERR)) writeSync(STDERR, text);
  } catch {
    // A terminal that is busy or gone is no reason to lose a census.
  }
}

/** On a terminal, says what a heap is undergoing for as long as `action` runs. */
export function withProgress<T>(
  doing: string,
  heapBytes: number,
  action: () => T,
  show: (text: string) => void = toTerminal,
): T {
  if (heapBytes < SLOW_BYTES) return action();
  const text = `smallgen: ${doing} a heap of ${Math.round(heapBytes / 1e6)} MB...`;
  // The cursor goes back to where it was, so a line that the program has begun survives.
  show(`${text}\x1b[${text.length}D`);
  try {
    return action();
  } finally {
    show("\x1b[K");
  }
}
