const AFTER_MS = 1500;
const EVERY_MS = 100;

/** Shows on a terminal what a slow run is doing, on one line that is wiped at the end. */
export async function withStatus<T>(run: (show: (text: string) => void) => Promise<T>): Promise<T> {
  let [due, isShown] = [performance.now() + AFTER_MS, false];
  try {
    return await run((text) => {
      if (!process.stderr.isTTY || performance.now() < due) return;
      process.stderr.write(`\r${text}\x1b[K`);
      [due, isShown] = [performance.now() + EVERY_MS, true];
    });
  } finally {
    if (isShown) process.stderr.write("\r\x1b[K");
  }
}
