// The ways in which a project's files are compiled: each tsconfig, and each `tsc` of its scripts.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { readTsconfig, type Tsconfig, tsconfigFor } from "../../../config/tsconfig.js";
import { readManifest } from "../../../manifest.js";
import { memoized } from "../find/syntax.js";
import { isWithin } from "./layout.js";

export interface Build extends Tsconfig {
  files: Set<string>;
}

export function buildOf(tsconfig: Tsconfig): Build {
  return { ...tsconfig, files: new Set(tsconfig.fileNames().map((file) => path.resolve(file))) };
}

/** The words of each command in the scripts of the package in `root`. */
export function scriptCommands(root: string): string[][] {
  return Object.values(Object(readManifest(root)?.fields.scripts))
    .flatMap((script) => String(script).split(/&&?|\|\|?|;/))
    .map((command) => command.replace(/["']/g, "").trim().split(/\s+/));
}

function otherBuilds(root: string): Tsconfig[] {
  const siblings = fs.readdirSync(root).filter((name) => /^tsconfig\..+\.json$/.test(name));
  const commands = scriptCommands(root).filter((words) => words.includes("tsc"));
  const scripted = commands.flatMap((words) => {
    const { options, fileNames } = ts.parseCommandLine(words.slice(words.indexOf("tsc") + 1));
    if (fileNames.length > 0 || options.noEmit) return [];
    const named = path.resolve(root, options.project ?? ".");
    const tsconfig = readTsconfig(
      named.endsWith(".json") ? named : path.join(named, "tsconfig.json"),
    );
    for (const key of ["outDir", "rootDir"] as const)
      options[key] &&= path.resolve(root, options[key]);
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return tsconfig
      ? { ...tsconfig, options: { ...tsconfig.options, ...Object.fromEntries(given) } }
      : [];
  });
  // One that no script names may be only a base for the others.
  const words = scriptCommands(root)
    .flat()
    .map((word) => word.replace(/^.*[=/]/, ""));
  const used = siblings.filter((name) => words.includes(name) || name.includes(".build."));
  return [...used.flatMap((name) => readTsconfig(path.join(root, name)) ?? []), ...scripted];
}

export class Builds {
  private readonly root: string;
  /** Those of the project's tsconfig and its references, the largest first. */
  private readonly main: Build[];

  constructor(root: string, main: Build[]) {
    this.root = root;
    this.main = main;
  }

  private readonly others = memoized((root: string) => otherBuilds(root).map(buildOf));
  private readonly byName = memoized((file: string) => buildOf(readTsconfig(file)!));
  private readonly nearest = memoized((folder: string) => tsconfigFor(folder)?.file);

  /** The builds that list a file. The first is the one that an editor would check it with. */
  of(file: string): Build[] {
    const listing = (builds: Build[]): Build[] => builds.filter(({ files }) => files.has(file));
    const main = listing(this.main);
    const near = main.length === 0 && this.nearest(path.dirname(file));
    const nested = near && isWithin(this.root, near) ? listing([this.byName(near)]) : [];
    return [...main, ...nested, ...listing(this.others(this.root))];
  }

  /** The build that one refers to and that takes in a folder. */
  referred({ references }: Build, folder: string): Build | undefined {
    return this.main.find(
      ({ file, trees }) =>
        references.includes(file) && trees.some((tree) => isWithin(tree, folder)),
    );
  }
}
