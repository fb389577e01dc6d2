import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { foldersUp } from "../manifest.js";

const NAMES = ["tsconfig.json", "jsconfig.json"];

/** A tsconfig of the user's, with what it extends. Listing its files is slow, so that waits. */
export interface Tsconfig {
  file: string;
  options: ts.CompilerOptions;
  /** The folders that it compiles with all that is below them. */
  trees: string[];
  /** The tsconfigs that it refers to. */
  references: string[];
  fileNames(): string[];
}

/** Mistakes in the file are for the user's compiler to report: whatever can be read is used. */
function parse(file: string, readDirectory: ts.System["readDirectory"]): ts.ParsedCommandLine {
  const { config } = ts.readConfigFile(file, ts.sys.readFile);
  const host = { ...ts.sys, readDirectory };
  return ts.parseJsonConfigFileContent(config ?? {}, host, path.dirname(file), undefined, file);
}

/** The config in `file` and those that it refers to, each with the folders that it compiles. */
function withReferences(
  file: string,
  seen = new Set<string>(),
): { tsconfig: Tsconfig; folders: string[] }[] {
  if (seen.has(file) || !fs.existsSync(file)) return [];
  seen.add(file);
  const { options, projectReferences, wildcardDirectories } = parse(file, () => []);
  const fileNames = (): string[] => parse(file, ts.sys.readDirectory).fileNames;
  const folders = Object.keys(wildcardDirectories ?? {}).map((folder) => path.resolve(folder));
  const trees = Object.entries(wildcardDirectories ?? {}).flatMap(([folder, flags]) =>
    flags === ts.WatchDirectoryFlags.Recursive ? path.resolve(folder) : [],
  );
  const references = (projectReferences ?? []).map((one) =>
    path.resolve(ts.resolveProjectReferencePath(one)),
  );
  const referred = references.flatMap((one) => withReferences(one, seen));
  return [{ tsconfig: { file, options, trees, references, fileNames }, folders }, ...referred];
}

export function readTsconfig(file: string): Tsconfig | undefined {
  return withReferences(file)[0]?.tsconfig;
}

/** The tsconfigs of the project in `folder`: its own and those that it refers to, or else the one that compiles it. */
export function tsconfigsIn(folder: string): Tsconfig[] {
  const own = NAMES.flatMap((name) => withReferences(path.join(folder, name)));
  return own.length > 0 ? own.map(({ tsconfig }) => tsconfig) : [tsconfigFor(folder) ?? []].flat();
}

/** The tsconfig that compiles `folder`, chosen as an editor does. Failing that, the nearest. */
export function tsconfigFor(folder: string): Tsconfig | undefined {
  const above = foldersUp(folder);
  let nearest: Tsconfig | undefined;
  for (const file of above.flatMap((one) => NAMES.map((name) => path.join(one, name)))) {
    const found = withReferences(file);
    const compiling = found.find(({ folders }) => folders.some((one) => above.includes(one)));
    if (compiling) return compiling.tsconfig;
    nearest ??= found[0]?.tsconfig;
  }
  return nearest;
}
