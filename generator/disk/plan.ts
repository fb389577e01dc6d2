import fs from "node:fs";
import path from "node:path";
import { hasHeader } from "../header.js";
import type { OutputFile } from "../render/modules.js";

/** The ending of a file that is still being written. A killed run may leave some. */
export const TEMPORARY = ".smallgen-tmp";

/** How the disk differs from the output. */
export interface Plan {
  missing: OutputFile[];
  stale: OutputFile[];
  unchanged: OutputFile[];
  obsolete: string[];
}

/** The output cannot be put on the disk. */
export class WriteError extends Error {
  constructor(message: string) {
    super(message);
    this.name = "WriteError";
  }
}

/** Git may have checked a file out with other line ends. */
function normalized(text: string): string {
  return text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

function isOurs(file: string): boolean {
  const start = Buffer.alloc(64);
  const handle = fs.openSync(file, "r");
  try {
    return hasHeader(start.toString("utf8", 0, fs.readSync(handle, start)));
  } finally {
    fs.closeSync(handle);
  }
}

function filesIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  const files = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((entry) => path.join(folder, entry.name)).sort();
}

function compare(files: OutputFile[], outDir: string): Plan {
  // Some file systems list a name in another Unicode form than it was written in.
  const wanted = new Set(files.map((file) => file.path.normalize()));
  const owned = [outDir, path.join(outDir, "support")];
  const folders = new Set([...owned, ...files.map((file) => path.dirname(file.path))]);
  const obsolete = [...folders].flatMap((folder) =>
    filesIn(folder).filter((file) => {
      if (file.endsWith(TEMPORARY)) return true;
      const isModule = owned.includes(folder) && /\.m?[jt]s$/.test(file);
      return isModule && !wanted.has(file.normalize()) && isOurs(file);
    }),
  );
  // Where case is ignored, a class renamed only in case is found under its old name.
  const leaving = new Set(obsolete.map((file) => file.toLowerCase()));

  const plan: Plan = { missing: [], stale: [], unchanged: [], obsolete };
  const clashes: string[] = [];
  for (const file of files) {
    const found = fs.lstatSync(file.path, { throwIfNoEntry: false });
    if (!found || leaving.has(file.path.toLowerCase())) plan.missing.push(file);
    else if (!found.isFile() || !isOurs(file.path)) clashes.push(file.path);
    else if (normalized(fs.readFileSync(file.path, "utf8")) === normalized(file.text)) {
      plan.unchanged.push(file);
    } else plan.stale.push(file);
  }
  if (clashes.length === 0) return plan;
  const list = clashes.map((file) => `\n  ${file}`).join("");
  throw new WriteError(
    `these are in the way and lack smallgen's header. Move them, or change "outDir":${list}`,
  );
}

/**
 * Compares the output with the disk, and changes nothing.
 * @throws WriteError if a file of the user's is in the way.
 */
export function makePlan(files: OutputFile[], outDir: string): Plan {
  try {
    return compare(files, outDir);
  } catch (error) {
    if (error instanceof WriteError) throw error;
    throw new WriteError(`cannot use the output folder: ${(error as Error).message}`);
  }
}
