import fs from "node:fs";
import path from "node:path";
import type { OutputFile } from "../render/modules.js";
import { type Plan, WriteError } from "./plan.js";
import { temporaryFor } from "./temporary.js";

const ATTEMPTS = 5;

/** Tries again when a path is gone: another run may tidy it away, if it cannot see this process. */
function persist(step: (isRetry: boolean) => void): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return step(attempt > 1);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENOENT" || attempt === ATTEMPTS) throw error;
    }
  }
}

function stage(temporary: string, text: string): void {
  fs.mkdirSync(path.dirname(temporary), { recursive: true });
  fs.writeFileSync(temporary, text, { flag: "wx" });
}

/** Removes the folders between `file` and `outDir`, as far as they are empty. */
function removeEmptied(file: string, outDir: string): void {
  const folder = path.dirname(file);
  if (!folder.startsWith(outDir + path.sep)) return;
  try {
    fs.rmdirSync(folder);
  } catch {
    return;
  }
  removeEmptied(folder, outDir);
}

/** The files, each after those of them that it imports. */
export function inImportOrder(files: OutputFile[]): OutputFile[] {
  const stemOf = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]s$/, "");
  const byStem = new Map<string, OutputFile[]>();
  for (const file of files)
    byStem.set(stemOf(file.path), [...(byStem.get(stemOf(file.path)) ?? []), file]);
  const ordered: OutputFile[] = [];
  function place(stem: string): void {
    const module = byStem.get(stem) ?? [];
    byStem.delete(stem);
    for (const file of module) {
      for (const [, specifier] of file.text.matchAll(/(?:from |require\()["'](\.[^"']*)/g)) {
        place(stemOf(path.resolve(file.path, "..", specifier!)));
      }
    }
    ordered.push(...module);
  }
  for (const file of files) place(stemOf(file.path));
  return ordered;
}

/**
 * Carries out a plan. Every new file is written beside its place before any is renamed into it, so
 * a full disk changes nothing and a reader never sees half a file. No file comes before one that
 * it imports, or goes before one that imported it, so a run that only adds classes can be killed at any step.
 */
export function applyPlan({ outDir, missing, stale, obsolete }: Plan): void {
  const staged = new Map<string, OutputFile>();
  try {
    for (const file of inImportOrder([...missing, ...stale])) {
      const temporary = temporaryFor(file.path);
      staged.set(temporary, file);
      persist(() => stage(temporary, file.text));
    }
    // Where case is ignored, an old name may stand for a new file.
    const names = new Set(missing.map((file) => file.path.toLowerCase()));
    const isInTheWay = (file: string): boolean => names.has(file.toLowerCase());
    for (const file of obsolete.filter(isInTheWay)) fs.rmSync(file, { force: true });
    for (const [temporary, file] of staged) {
      persist((isRetry) => {
        if (isRetry) stage(temporary, file.text);
        fs.renameSync(temporary, file.path);
      });
    }
    for (const file of obsolete) if (!isInTheWay(file)) fs.rmSync(file, { force: true });
  } catch (error) {
    for (const temporary of staged.keys()) if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new WriteError(`could not write: ${(error as Error).message}`);
  }
  for (const file of obsolete) removeEmptied(file, outDir);
}
