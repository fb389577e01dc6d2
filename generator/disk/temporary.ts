import fs from "node:fs";

const ENDING = ".smallgen-tmp";

/** No run takes this long to write, so an older file's process id has been used again. */
const STALE_AFTER_MS = 60_000;

/** A name for the next text of `file`, which says what process is writing it. */
export function temporaryFor(file: string): string {
  return `${file}.${process.pid}-${crypto.randomUUID().slice(0, 8)}${ENDING}`;
}

export function isTemporary(file: string): boolean {
  return file.endsWith(ENDING);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Whether a temporary file was left by a killed run, and is not another run's work in hand. */
export function isAbandoned(file: string): boolean {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  if (!found) return false;
  const pid = Number(/\.(\d+)-\w+\.[\w-]+$/.exec(file)?.[1]);
  // Writing is synchronous, so this process has nothing in hand while it plans.
  if (!pid || pid === process.pid) return true;
  return !isRunning(pid) || Date.now() - found.mtimeMs > STALE_AFTER_MS;
}
