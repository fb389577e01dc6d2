// Where a package is installed.
import fs from "node:fs";
import path from "node:path";
import { foldersUp, readManifest } from "../../../manifest.js";
import { isWithin } from "../project/layout.js";

/** The folder of the package `name` that a file is in. */
export function packageFolder(file: string, name: string): string {
  const part = path.join("node_modules", name, path.sep);
  return file.slice(0, file.lastIndexOf(part) + part.length - 1);
}

export function versionIn(folder: string): string | undefined {
  const version = readManifest(folder)?.fields.version;
  return typeof version === "string" ? version : undefined;
}

/** The folder whose package manager installs for `root`: that of its workspace, or itself. */
export function installerOf(root: string): string {
  const isWorkspace = (folder: string): boolean =>
    "workspaces" in (readManifest(folder)?.fields ?? {}) ||
    fs.existsSync(path.join(folder, "pnpm-workspace.yaml"));
  return foldersUp(root).find(isWorkspace) ?? root;
}

function namesIn(modules: string): string[] {
  const list = (folder: string): string[] => {
    try {
      return fs.readdirSync(folder).filter((name) => !name.startsWith("."));
    } catch {
      return [];
    }
  };
  return list(modules).flatMap((name) =>
    name.startsWith("@") ? list(path.join(modules, name)).map((one) => `${name}/${one}`) : name,
  );
}

/** The real folders of all the copies of a package that the project could load, nearest first. */
export function copiesOf(name: string, root: string): string[] {
  const installer = installerOf(root);
  const pending = new Set(foldersUp(root).map((folder) => path.join(folder, "node_modules")));
  const copies = new Set<string>();
  for (const modules of pending) {
    const isOutside = !isWithin(installer, modules);
    // What lies above the project counts only if it has no copy of its own.
    for (const entry of namesIn(modules).filter(
      (one) => !isOutside || (one === name && copies.size === 0),
    )) {
      const linked = path.join(modules, entry);
      if (!fs.existsSync(linked)) continue;
      const real = fs.realpathSync(linked);
      if (entry === name && readManifest(real)) copies.add(real);
      if (!isWithin(installer, real)) continue;
      pending.add(path.join(real, "node_modules"));
      // pnpm puts a package's dependencies beside it.
      const beside = real.slice(0, -entry.length - 1);
      if (path.basename(beside) === "node_modules") pending.add(beside);
    }
  }
  return [...copies];
}
