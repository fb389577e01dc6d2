import { writeSync } from "../../probe/files.js";
import { isatty } from "../../probe/host.js";

interface Output {
  isTerminal(): boolean;
  write(text: string): void;
}

const STDERR: Output = {
  isTerminal: () => isatty(2),
  write(text) {
    try {
      writeSync(2, text);
    } catch {
      // A terminal that is busy or gone is no reason to lose a census.
    }
  },
};

/** The heap size from which a census takes long enough to wonder about. */
const SLOW_BYTES = 20e6;

/** On a terminal, says what a heap is undergoing for as long as `action` runs. */
export function withProgress<T>(
  doing: string,
  heapBytes: number,
  action: () => T,
  output: Output = STDERR,
): T {
  if (heapBytes < SLOW_BYTES || !output.isTerminal()) return action();
  const text = `smallgen: ${doing} a heap of ${Math.round(heapBytes / 1e6)} MB...`;
  // The cursor goes back to where it was, so a line that the program has begun survives.
  output.write(`${text}\x1b[${text.length}D`);
  try {
    return action();
  } finally {
    output.write("\x1b[K");
  }
}
