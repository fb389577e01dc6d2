// The commands with which each package manager copies a package, and keeps a change to it.
import fs from "node:fs";
import path from "node:path";
import { dependsOn, readManifest } from "../../../manifest.js";
import { packageCommand } from "../../savings.js";
import { asArgument, printable } from "../../words.js";
import { installerOf } from "./copies.js";

/** Yarn 1 has no patches of its own, and is served as npm is. */
type Manager = "npm" | "pnpm" | "yarn" | "bun";

/** Where the managers that link keep their packages. */
const STORES: [RegExp, Manager][] = [
  [/[\\/](node_modules[\\/]\.pnpm|v\d+[\\/]links)[\\/]/, "pnpm"],
  [/[\\/]node_modules[\\/]\.bun[\\/]/, "bun"],
  [/[\\/]node_modules[\\/]\.store[\\/]/, "yarn"],
];

export function storeOf(folder: string): Manager | undefined {
  return STORES.find(([pattern]) => pattern.test(folder))?.[1];
}

function managerIn(folder: string): Manager | undefined {
  const has = (name: string): boolean => fs.existsSync(path.join(folder, name));
  const named = /^(npm|pnpm|yarn(?!@1\.)|bun)\b/.exec(
    String(readManifest(folder)?.fields.packageManager),
  );
  if (named) return named[1] as Manager;
  if (has("pnpm-lock.yaml")) return "pnpm";
  if (has("bun.lock") || has("bun.lockb")) return "bun";
  if (!has("yarn.lock")) return undefined;
  return fs.readFileSync(path.join(folder, "yarn.lock"), "utf8").includes("lockfile v1")
    ? "npm"
    : "yarn";
}

export interface Patched {
  root: string;
  report: string;
  name: string;
  version: string | undefined;
  /** The folder that the project loads. */
  installed: string;
}

function managerOf({ root, installed }: Patched): Manager {
  return storeOf(installed) ?? managerIn(installerOf(root)) ?? "npm";
}

function shown({ root }: Patched, folder: string): string {
  const relative = path.relative(root, folder).replaceAll(path.sep, "/") || ".";
  return printable(asArgument(relative.startsWith("../../../") ? folder : relative), 500);
}

function commit(manager: Manager, folder: string): string {
  if (manager === "bun") return `bun patch --commit ${folder}`;
  return manager === "yarn" ? `yarn patch-commit -s ${folder}` : `pnpm patch-commit ${folder}`;
}

/** The commands that make a copy of the project's own, and edit it. */
export function copyCommands(patched: Patched): string[] {
  const { report, name, version } = patched;
  const manager = managerOf(patched);
  const apply = packageCommand(report, name);
  if (manager === "npm")
    return ["npm install --install-links   # where node_modules is no link", apply];
  const wanted = version && manager !== "yarn" ? `${name}@${version}` : name;
  return [
    `${manager} patch ${printable(asArgument(wanted), 250)}   # prints a folder`,
    `${apply} FOLDER`,
    commit(manager, "FOLDER"),
  ];
}

function patchPackage(patched: Patched, folder: string): string[] {
  const installer = installerOf(patched.root);
  const [owner = "", ...chain] = `${path.sep}${path.relative(installer, folder)}`.split(
    `${path.sep}node_modules${path.sep}`,
  );
  const home = path.join(installer, owner);
  const manifest = readManifest(home);
  const { postinstall } = Object(manifest?.fields.scripts);
  const isYarn = fs.existsSync(path.join(installer, "yarn.lock"));
  const name = chain.join("/").replaceAll(path.sep, "/") || patched.name;
  const script = postinstall ? `patch-package && ${postinstall}` : "patch-package";
  return [
    home !== patched.root && `cd ${shown(patched, home)}`,
    // First, since an install may replace the edited package.
    `npx patch-package ${printable(asArgument(name), 250)}`,
    !/patch-package/.test(postinstall) &&
      `npm pkg set ${printable(asArgument(`scripts.postinstall=${script}`), 500)}`,
    !(manifest && dependsOn(manifest, "patch-package")) &&
      `${isYarn ? "yarn add" : "npm install"} patch-package`,
  ].filter((line) => line !== false);
}

/** The commands that make the edits in `folder` outlast an install. */
export function lastingCommands(patched: Patched, folder: string): string[] {
  const manager = folder.includes(".pnpm_patches") ? "pnpm" : managerOf(patched);
  if (manager === "npm") return patchPackage(patched, patched.installed);
  const isCopy = folder !== patched.installed || manager === "bun";
  return isCopy ? [commit(manager, shown(patched, folder))] : copyCommands(patched);
}
