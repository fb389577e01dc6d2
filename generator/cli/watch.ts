import fs from "node:fs";
import { DEFAULT_CONFIG, findConfig } from "../config/read.js";
import { runOnce } from "./run.js";

/** Generates now and after each change to the config, until the process is stopped. */
export async function watch(config: string | undefined): Promise<void> {
  const file = config ?? findConfig(".") ?? DEFAULT_CONFIG;
  let queue = Promise.resolve();
  let waiting = false;
  function schedule(): void {
    if (waiting) return;
    waiting = true;
    queue = queue.then(async () => {
      waiting = false;
      await runOnce(file, false);
      console.log(`Watching ${file} for changes.`);
    });
  }
  // Polling follows the path, not the inode, so it survives saves by renaming and symlinks.
  fs.watchFile(file, { interval: 150 }, schedule);
  schedule();
  await queue;
}
