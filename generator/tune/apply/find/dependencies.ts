// Names the package that a site comes from. It is only for a message, so a look at the text will do.
import fs from "node:fs";
import path from "node:path";
import { foldersUp, readManifest } from "../../../manifest.js";
import type { Named } from "../report-file.js";
import { isOwnerless, literalKeys } from "./sites.js";

/** How much of the dependencies is read before giving up. */
const BUDGET = { bytes: 30e6, files: 3000 };

/** The packages that `folder` depends on when it runs, nearest first, and then those that it only develops with. */
function* packagesOf(root: string): Generator<[name: string, folder: string]> {
  const seen = new Set<string>();
  for (const key of ["dependencies", "devDependencies"]) {
    const pending: [string, string][] = [[root, key]];
    for (const [from, list] of pending) {
      for (const name of Object.keys(Object(readManifest(from)?.fields[list]))) {
        const installed = foldersUp(from)
          .map((one) => path.join(one, "node_modules", name))
          .find((one) => fs.existsSync(one));
        const folder = installed && fs.realpathSync(installed);
        if (!folder || seen.has(folder) || name === "smallgen") continue;
        seen.add(folder);
        pending.push([folder, "dependencies"]);
        yield [name, folder];
      }
    }
  }
}

function* scriptsIn(folder: string): Generator<string> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory() && !/^(node_modules|tests?|\..*)$/.test(entry.name))
      yield* scriptsIn(file);
    else if (entry.isFile() && /(?<!\.min)\.[cm]?js$/.test(entry.name)) yield file;
  }
}

function seemsToMake(text: string, { owner, field }: Named): boolean {
  const keys = literalKeys(owner);
  if (keys)
    return (
      keys.every((key) => text.includes(`${key}:`) || text.includes(`${key},`)) && keys.length > 1
    );
  const declares = [`class ${owner} `, `class ${owner}{`, `function ${owner}(`, `${owner} = class`];
  return declares.some((form) => text.includes(form)) && text.includes(field.replaceAll("[]", ""));
}

/** For each of the targets that a dependency seems to make, the name of that. */
export function findPackages(root: string, targets: Named[]): Map<Named, string> {
  const found = new Map<Named, string>();
  const sought = new Set(targets.filter((target) => !isOwnerless(target)));
  const left = { ...BUDGET };
  for (const [name, folder] of sought.size > 0 ? packagesOf(root) : []) {
    for (const file of scriptsIn(folder)) {
      const text = fs.readFileSync(file, "latin1");
      for (const target of sought) {
        if (seemsToMake(text, target) && sought.delete(target)) found.set(target, name);
      }
      if (sought.size === 0 || (left.bytes -= text.length) < 0 || --left.files < 0) return found;
    }
  }
  return found;
}
