import fs from "node:fs";
import path from "node:path";
import { applyPlan } from "../../disk/apply.js";
import { type Plan, WriteError } from "../../disk/plan.js";
import { isAbandoned, isTemporary, temporaryFor } from "../../disk/temporary.js";
import { isReadOnly } from "./project/text-file.js";

/** A file of the user's, with the bytes that it was read with and those that it is to have. */
export interface Rewrite {
  path: string;
  /** Absent if the file is new. */
  before: Buffer | undefined;
  after: Buffer;
}

/** Writes the new bytes beside the file, with its mode and owner, and adds their path to `staged`. */
function stage(file: string, { before, after }: Rewrite, staged: string[]): void {
  const temporary = temporaryFor(file);
  staged.push(temporary);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  if (!before) return fs.writeFileSync(temporary, after, { flag: "wx" });
  const { mode, uid, gid } = fs.statSync(file);
  fs.writeFileSync(temporary, after, { flag: "wx", mode: 0o600 });
  try {
    fs.chownSync(temporary, uid, gid);
  } catch {
    // Only root can give a file away.
  }
  fs.chmodSync(temporary, mode);
}

function checkUnchanged(file: string, { before }: Rewrite): void {
  const now = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  if (before && now ? !before.equals(now) : before !== now) {
    throw new WriteError(`${file} changed while apply was running. Run it again.`);
  }
}

/** Gives one file its new bytes, all at once. */
export function replaceFile(rewrite: Rewrite): void {
  const [file, staged] = [rewrite.before ? fs.realpathSync(rewrite.path) : rewrite.path, []];
  stage(file, rewrite, staged);
  fs.renameSync(staged[0]!, file);
}

/** Removes what a killed run left beside these files. */
function tidy(files: string[]): void {
  for (const folder of new Set(files.map((file) => path.dirname(file)))) {
    const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter(isTemporary) : [];
    for (const file of names.map((name) => path.join(folder, name)))
      if (isAbandoned(file)) fs.rmSync(file, { force: true });
  }
}

/**
 * Writes the config, then the generated code, then the sources. Each source is whole and valid on
 * its own, so the project builds after any step, and another run takes up the rest.
 */
export function writeAll(config: Rewrite[], generated: Plan[], sources: Rewrite[]): void {
  const rewrites = [...config, ...sources];
  const staged: string[] = [];
  try {
    // A link stays a link.
    const files = rewrites.map((one) => (one.before ? fs.realpathSync(one.path) : one.path));
    const locked = files.find((file, index) => rewrites[index]!.before && isReadOnly(file));
    if (locked) throw new WriteError(`${locked} is read-only.`);
    tidy(files);
    rewrites.forEach((rewrite, index) => stage(files[index]!, rewrite, staged));
    rewrites.forEach((rewrite, index) => checkUnchanged(files[index]!, rewrite));
    rewrites.forEach((rewrite, index) => {
      if (index === config.length) generated.forEach(applyPlan);
      checkUnchanged(files[index]!, rewrite);
      fs.renameSync(staged[index]!, files[index]!);
    });
  } catch (error) {
    for (const temporary of staged) fs.rmSync(temporary, { force: true });
    throw error instanceof WriteError
      ? error
      : new WriteError(`could not write: ${(error as Error).message}`);
  }
}
