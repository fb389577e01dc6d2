import fs from "node:fs";
import path from "node:path";
import { type Plan, TEMPORARY, WriteError } from "./plan.js";

/**
 * Carries out a plan. Every new file is written beside its place before any is renamed into it, so
 * a full disk changes nothing and a reader never sees half a file.
 */
export function applyPlan({ missing, stale, obsolete }: Plan): void {
  const staged = new Map<string, string>();
  try {
    for (const file of [...missing, ...stale]) {
      const temporary = `${file.path}.${crypto.randomUUID().slice(0, 8)}${TEMPORARY}`;
      fs.mkdirSync(path.dirname(file.path), { recursive: true });
      staged.set(temporary, file.path);
      fs.writeFileSync(temporary, file.text, { flag: "wx" });
    }
    for (const file of obsolete) fs.rmSync(file, { force: true });
    for (const [temporary, file] of staged) fs.renameSync(temporary, file);
  } catch (error) {
    for (const temporary of staged.keys()) if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new WriteError(`could not write: ${(error as Error).message}`);
  }
}
