import fs from "node:fs";
import path from "node:path";
import { type Browser, chromium } from "playwright-core";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

/** Starts the Chromium that is on PATH, headless. */
export function launchChromium(args: string[] = []): Promise<Browser> {
  const executablePath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  if (!executablePath)
    throw new Error("chromium is not on PATH. On Debian: apt-get install chromium");
  return chromium.launch({ executablePath, args: [...QUIET, ...args] });
}
