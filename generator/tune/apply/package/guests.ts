// Which installed code is read along with the project's own, so that values are followed through it.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { readManifest } from "../../../manifest.js";
import { isTesting } from "../doubt/known.js";
import { dependenciesOf, installed as find, packageName, shippedIn } from "../doubt/packages.js";
import { addTo, memoized } from "../find/syntax.js";
import { type Guests, isShipped } from "../project/guests.js";
import { Layout } from "../project/layout.js";
import { readTextFile } from "../project/text-file.js";
import type { Installation } from "./installation.js";

/** Of the packages that use the edited one, so many bytes of code are followed. */
const MAX_USER_BYTES = 8e6;

const TOOL_CONFIG = /(^|[\\/])(eslint|prettier|vitest|jest)\.config\.\w+$/;

function scriptsIn(folder: string): string[] {
  return shippedIn(folder).filter((file) => /\.[cm]?js$/.test(file));
}

function specifiersIn(file: string): string[] {
  const { importedFiles } = ts.preProcessFile(readTextFile(file).text, true, true);
  return importedFiles.map(({ fileName }) => fileName);
}

/** The scripts that load those with a site, and all that these load. A package's other builds are left out. */
function connectedTo(starts: string[], folder: string, name: string): Set<string> {
  const scripts = new Set([...scriptsIn(folder), ...starts]);
  const isModule = memoized((file: string) => /^(import|export)\b/m.test(readTextFile(file).text));
  const [loads, loaders] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const file of scripts) {
    for (const specifier of specifiersIn(file)) {
      const stem = path.resolve(file, "..", specifier);
      // By the package's own name, a file may load any of its format.
      const targets =
        specifier.startsWith("#") || packageName(specifier) === name
          ? starts.filter((start) => isModule(start) === isModule(file))
          : ["", ".js", "/index.js"].map((ending) => path.normalize(stem + ending));
      for (const target of targets.filter((one) => scripts.has(one))) {
        addTo(loads, file, target);
        addTo(loaders, target, file);
      }
    }
  }
  const found = new Set(starts);
  for (const links of [loaders, loads])
    for (const file of found) for (const next of links.get(file) ?? []) found.add(next);
  return found;
}

/** The packages through which the project gets at the edited one, by their folders. */
function usersOf({ root, name, installed }: Installation): Map<string, string> {
  const { dependencies, devDependencies } = readManifest(root)?.fields ?? {};
  const [needed, tools] = [dependencies, devDependencies].map((list) => Object.keys(Object(list)));
  const imported = new Layout(root, [])
    .sourcesIn(root)
    .filter((file) => !TOOL_CONFIG.test(file))
    .flatMap(specifiersIn)
    .filter((specifier) => !specifier.startsWith("."))
    .map(packageName);
  const isDirect = [...needed!, ...tools!, ...imported].includes(name);
  const users = new Map<string, string>();
  for (const start of new Set([...imported, ...needed!, ...(isDirect ? [] : tools!)])) {
    const isRunner = isTesting({ module: start, path: [] }) || start === "smallgen";
    const top = isRunner ? undefined : find(start, root);
    for (const [folder, its] of top ? dependenciesOf(top) : []) {
      if (folder !== installed && dependenciesOf(folder).has(installed))
        users.set(folder, its || start);
    }
  }
  return users;
}

export function guestsOf(installation: Installation): Guests {
  const { name, folder, installed, sites } = installation;
  const starts = [...new Set(sites.values())].filter(
    (file) => isShipped(folder, file) && /\.[cm]?js$/.test(file) && fs.existsSync(file),
  );
  const files = connectedTo(starts, folder, name);
  const packages = new Map([
    [installed, name],
    [folder, name],
  ]);
  const unfollowed: string[] = [];
  // An array or an object stays the engine's own, wherever it goes.
  const hasKeyed = [...sites.keys()].some(({ type }) => type === "Set" || type === "Map");
  let bytes = 0;
  for (const [user, its] of hasKeyed ? usersOf(installation) : []) {
    const scripts = scriptsIn(user);
    const size = scripts.reduce((sum, file) => sum + fs.statSync(file).size, 0);
    if (bytes + size > MAX_USER_BYTES) {
      unfollowed.push(its);
      continue;
    }
    bytes += size;
    packages.set(user, its);
    for (const file of scripts) files.add(file);
  }
  return { files, packages, unfollowed, installed, copy: folder };
}
