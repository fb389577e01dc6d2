// The copy of a package that apply edits, and the reasons to edit none.
import fs from "node:fs";
import path from "node:path";
import { ConfigError } from "../../../config/problems.js";
import { WriteError } from "../../../disk/plan.js";
import { foldersUp, readManifest } from "../../../manifest.js";
import { packageCommand } from "../../savings.js";
import { printable } from "../../words.js";
import { isWithin } from "../project/layout.js";
import { isFile } from "../project/text-file.js";
import { type Findings, isPlaced, type Placed } from "../report-file.js";
import { copiesOf, installerOf, packageFolder, versionIn } from "./copies.js";
import { copyCommands, type Patched, storeOf } from "./managers.js";

export interface Installation extends Patched {
  /** The folder to edit: the installed one, or a copy of it. */
  folder: string;
  /** The report's sites in it, each with its file in `folder`. */
  sites: Map<Placed, string>;
  /** Those in other copies. */
  others: Placed[];
}

function listed(versions: (string | undefined)[]): string {
  return printable([...new Set(versions)].map((one) => one ?? "no version").join(" and "), 200);
}

/** Whether the way to a folder, inside a project, is through a link that leaves it. */
function leaves(installer: string, written: string): boolean {
  const isLink = foldersUp(written).some(
    (one) =>
      (one === written || isWithin(installer, path.dirname(one))) &&
      fs.lstatSync(one).isSymbolicLink(),
  );
  return isLink && !isWithin(installer, fs.realpathSync(written));
}

/** Why a write to the folder would reach more than this project, if it would. */
function sharing(
  { root, folder, sites }: Installation,
  given: string | undefined,
): string | undefined {
  const installer = installerOf(root);
  const isInModules = folder.split(path.sep).includes("node_modules");
  if (storeOf(folder)) return "is in a package manager's store";
  const isForeign =
    given === undefined
      ? !isWithin(installer, folder) || !isInModules
      : leaves(installer, path.resolve(root, given)) ||
        (isInModules && !isWithin(installer, folder) && !folder.includes(".pnpm_patches"));
  if (isForeign) return `is in another project, at ${printable(folder, 300)}`;
  const files = [path.join(folder, "package.json"), ...sites.values()].filter(isFile);
  return files.some((file) => fs.statSync(file).nlink > 1 || fs.lstatSync(file).isSymbolicLink())
    ? "shares its files with a package manager's store or another project"
    : undefined;
}

/**
 * `given` is the package's folder, if the user names one.
 * @throws ConfigError if the package is not there as it was profiled, and WriteError if it is shared.
 */
export function installationOf(
  { targets, label, tool }: Findings,
  { root, base }: { root: string; base: string },
  name: string,
  given: string | undefined,
): Installation {
  const refuse = (message: string): never => {
    throw new ConfigError(`--package ${printable(name, 80)}`, [{ message }]);
  };
  const again = "Run profile again.";
  if (!/^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/.test(name))
    refuse("expected a package's name, with no version or path.");
  if (tool !== "profile" && targets.length > 0)
    refuse("this needs a report of profile, not one of advise.");
  const copies = copiesOf(name, root);
  if (copies.length === 0) refuse("this package is not installed in a node_modules folder here.");
  const copy = given === undefined ? undefined : path.resolve(root, given);
  const names = [name, readManifest(copies[0]!)?.fields.name];
  if (copy && !names.includes(readManifest(copy)?.fields.name ?? null))
    refuse(`${printable(given!, 200)} is no folder of this package.`);

  const homeOf = ({ at }: Placed): string => packageFolder(path.resolve(base, at.file), name);
  const reported = targets
    .filter(isPlaced)
    .filter((one) => one.package === name && homeOf(one).endsWith(path.join("node_modules", name)));
  const version = versionIn(copy ?? copies[0]!);
  const versions = new Set((copy ? [copy] : copies).map(versionIn));
  const alike = reported.filter((one) => (one.version ?? version) === version);
  const homes = [copy && fs.realpathSync(copy), ...alike.map(homeOf), ...copies];
  const installed = homes.find((one) => one && copies.includes(one) && versionIn(one) === version);
  const patched = { root, report: label, name, version, installed: installed ?? copies[0]! };

  if (versions.size > 1) {
    const choice = storeOf(patched.installed)
      ? `Name the folder of one:\n  ${copyCommands({ ...patched, version: reported[0]?.version ?? version }).join("\n  ")}`
      : `Name the folder of one, as in:\n  ${packageCommand(label, name)} ${printable(path.relative(root, reported[0] ? homeOf(reported[0]) : copies[0]!), 300)}`;
    refuse(`this package is installed in several versions, ${listed([...versions])}. ${choice}`);
  }
  if (alike.length === 0 && reported.length > 0) {
    refuse(
      `the report is of version ${listed(reported.map((one) => one.version))}, and this is ${listed([version])}. ${again}`,
    );
  }
  if (!installed) refuse(`version ${listed([version])} is not the one that is installed.`);

  // A reinstall may have moved the package, but not the files in it.
  const isHere = (one: Placed): boolean =>
    homeOf(one) === installed || !copies.includes(homeOf(one));
  const folder = copy ? fs.realpathSync(copy) : installed!;
  const fileOf = (one: Placed): string =>
    path.join(folder, path.relative(homeOf(one), path.resolve(base, one.at.file)));
  const sites = new Map(alike.filter(isHere).map((one) => [one, fileOf(one)]));
  const installation = {
    ...patched,
    folder,
    sites,
    others: reported.filter((one) => !sites.has(one)),
  };
  const problem = sharing(installation, given);
  if (!problem) return installation;
  throw new WriteError(
    `${name} ${problem}, so apply does not edit it. Make a copy first:\n  ${copyCommands(patched).join("\n  ")}`,
  );
}
