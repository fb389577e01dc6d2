import fs from "node:fs";
import path from "node:path";
import { withoutPragma } from "../header.js";
import type { OutputFile } from "../render/modules.js";
import { authorOf, isReplaceable, unlessGone } from "./ownership.js";
import { isAbandoned, isTemporary } from "./temporary.js";

/** How the disk differs from the output. */
export interface Plan {
  outDir: string;
  missing: OutputFile[];
  stale: OutputFile[];
  unchanged: OutputFile[];
  obsolete: string[];
  /** The text that each stale file has now. */
  replaced: Map<string, string>;
}

/** The output cannot be put on the disk. */
export class WriteError extends Error {
  constructor(message: string) {
    super(message);
    this.name = "WriteError";
  }
}

/** Git may have checked a file out with other line ends, and Prettier may have marked it. */
function normalized(text: string): string {
  return withoutPragma(text).replace(/\r\n?/g, "\n");
}

/** Links are not followed: what they lead to is not in the folder. */
function filesIn(folder: string, recursive = false): string[] {
  const entries = unlessGone(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isFile()) return file;
    return recursive && entry.isDirectory() ? filesIn(file, true) : [];
  });
}

function findObsolete(files: OutputFile[], outDir: string): string[] {
  // Some file systems list a name in another Unicode form than it was written in.
  const wanted = new Set(files.map((file) => file.path.normalize()));
  const owned = [...filesIn(outDir), ...filesIn(path.join(outDir, "support"), true)];
  const folders = new Set(files.map((file) => path.dirname(file.path)));
  const nearby = new Set([...owned, ...[...folders].flatMap((folder) => filesIn(folder))]);
  return [
    ...owned.filter((file) => !wanted.has(file.normalize()) && authorOf(file) === "smallgen"),
    ...[...nearby].filter((file) => isTemporary(file) && isAbandoned(file)),
  ].sort();
}

function compare(files: OutputFile[], outDir: string): Plan {
  const obsolete = findObsolete(files, outDir);
  // Where case is ignored, a class renamed only in case is found under its old name.
  const leaving = new Set(obsolete.map((file) => file.toLowerCase()));

  const plan: Plan = {
    outDir,
    missing: [],
    stale: [],
    unchanged: [],
    obsolete,
    replaced: new Map(),
  };
  const clashes: string[] = [];
  for (const file of files) {
    const found = fs.lstatSync(file.path, { throwIfNoEntry: false });
    if (!found || leaving.has(file.path.toLowerCase())) plan.missing.push(file);
    else if (!found.isFile() || !isReplaceable(file.path)) clashes.push(file.path);
    else {
      const text = fs.readFileSync(file.path, "utf8");
      const isSame = normalized(text) === normalized(file.text);
      (isSame ? plan.unchanged : plan.stale).push(file);
      if (!isSame) plan.replaced.set(file.path, text);
    }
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
