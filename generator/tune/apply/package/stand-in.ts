// A test command loads the installed package. While it runs, that has the edits of the copy.
import fs from "node:fs";
import path from "node:path";
import { ConfigError } from "../../../config/problems.js";
import { isWithin } from "../project/layout.js";
import { isFile } from "../project/text-file.js";
import { Journal } from "../trial/journal.js";
import type { During } from "../trial/trial.js";
import { replaceFile } from "../write.js";
import { installerOf } from "./copies.js";
import type { Installation } from "./installation.js";

export function standInJournal(root: string): Journal {
  return new Journal(root, ".smallgen-undo-installed");
}

/** @throws ConfigError if the installed package is not the project's alone. */
export function standingIn({ root, name, folder, installed }: Installation): During | undefined {
  if (folder === installed) return undefined;
  if (!isWithin(installerOf(root), installed)) {
    const message = `other projects share the installed ${name}, so the command cannot be shown the edits. Test once the patch is made.`;
    throw new ConfigError("--test", [{ message }]);
  }
  const journal = standInJournal(root);
  return async (state, run) => {
    const files = [
      ...(state?.outputs ?? []).flatMap((one) => one.files),
      ...(state?.sources ?? []),
    ];
    const rewrites = files.map((file) => {
      const its = path.join(installed, path.relative(folder, file.path));
      const before = isFile(its) ? fs.readFileSync(its) : undefined;
      return { path: its, before, after: fs.readFileSync(file.path) };
    });
    journal.begin([], [], rewrites.toReversed());
    try {
      // A new file takes the name, so a store that had a hard link there keeps its own.
      rewrites.forEach(replaceFile);
      return await run();
    } finally {
      journal.undo();
    }
  };
}
