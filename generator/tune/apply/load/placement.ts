// Whether the build and the tarball have the generated code wherever they have an edited file.
import path from "node:path";
import ignore from "ignore";
import type { ts } from "ts-morph";
import { foldersUp, readManifest } from "../../../manifest.js";
import { endingFor } from "../../../model/project.js";
import { type Build, scriptCommands } from "../project/builds.js";
import { isWithin } from "../project/layout.js";
import type { Project } from "../project/project.js";
import { isFile, readTextFile } from "../project/text-file.js";
import type { Target } from "./fit.js";

/** Tools that copy a folder's files one by one, and follow no import. */
const COPIER = /^(babel|swc|sucrase|cp|cpy|cpx|ncp|copyfiles|rsync)$/;

export function commonFolder(files: string[]): string {
  return foldersUp(path.dirname(files[0]!)).find((folder) =>
    files.every((file) => isWithin(folder, file)),
  )!;
}

/** The folder whose layout a build's output has. */
export function rootDirOf({ modules }: Project, { file, options, files }: Build): string {
  if (options.rootDir ?? options.composite) return options.rootDir ?? path.dirname(file);
  const reached = new Set(files);
  for (const one of reached) for (const next of modules.importsOf(one)) reached.add(next);
  const emitted = options.allowJs ? /(?<!\.d)\.[cm]?[jt]sx?$/ : /(?<!\.d)\.[cm]?tsx?$/;
  return commonFolder([...reached].filter((one) => emitted.test(one)));
}

function movesFiles({ options }: Build): boolean {
  return options.outDir !== undefined && !options.noEmit && !options.emitDeclarationOnly;
}

function problemIn(
  project: Project,
  build: Build,
  { outDir, language }: Target,
): string | undefined {
  const { options, trees } = build;
  const [shown, name] = [project.layout.shown(outDir), project.layout.shown(build.file)];
  const isIncluded = trees.some((tree) => isWithin(tree, outDir));
  if (language === "js" && !movesFiles(build)) return undefined;
  if (language === "js" && !(options.allowJs && isIncluded)) {
    return 'is made in a file whose build would leave out the config\'s "language": "js"';
  }
  const other = project.builds.referred(build, outDir);
  if (other) {
    // A specifier is not rewritten, so the two outputs have to lie as the sources do.
    const shift = (one: Build): string =>
      path.relative(rootDirOf(project, one), project.layout.root);
    const [ours, theirs] = [build, other].map((one) =>
      path.resolve(one.options.outDir ?? rootDirOf(project, one), shift(one)),
    );
    return ours === theirs || options.noEmit
      ? undefined
      : `would not find ${shown} from the output of ${name}`;
  }
  if (options.composite && !isIncluded)
    return `needs ${shown} in the "include" of the composite tsconfig`;
  const isBound =
    options.rootDir !== undefined ||
    ((options.outDir ?? options.declarationDir) && !options.noEmit);
  const isMoved = isBound && !isWithin(rootDirOf(project, build), outDir);
  return isMoved
    ? `needs ${shown} among the sources of ${name}, or that build would move or fail`
    : undefined;
}

export function buildProblem(
  project: Project,
  file: ts.SourceFile,
  builds: Build[],
  target: Target,
): string | undefined {
  const { root } = project.layout;
  for (const words of scriptCommands(root)) {
    const tool = words.find((word) => COPIER.test(word));
    const folders = tool
      ? words.filter((word) => /^[\w.][\w./-]*$/.test(word)).map((word) => path.resolve(root, word))
      : [];
    const copied = folders.find((folder) => isWithin(folder, file.fileName));
    if (copied && !isWithin(copied, target.outDir)) {
      return `needs ${project.layout.shown(target.outDir)} in ${project.layout.shown(copied)}, which ${tool} builds`;
    }
  }
  return builds.map((build) => problemIn(project, build, target)).find(Boolean);
}

/** Gives a function that says whether npm would pack a file, and the setting that decides. */
export function packing(root: string): [isPacked: (name: string) => boolean, setting: string] {
  const { files, main, bin } = readManifest(root)?.fields ?? {};
  const rules = ignore({ allowRelativePaths: true });
  if (Array.isArray(files)) {
    const always = [main, ...(typeof bin === "string" ? [bin] : Object.values(Object(bin)))];
    const patterns = [...files, ...always].filter((one) => typeof one === "string");
    rules.add(patterns.map((pattern) => pattern.replace(/^(!?)(\.?\/)?/, "$1/")));
    return [(name) => rules.ignores(name), 'in the "files" of package.json'];
  }
  const list = path.join(root, ".npmignore");
  if (isFile(list)) rules.add(readTextFile(list).text);
  return [(name) => !rules.ignores(name), "to be left out of .npmignore"];
}

export function publishingProblem(
  project: Project,
  file: ts.SourceFile,
  builds: Build[],
  target: Target,
): string | undefined {
  const { layout } = project;
  const { outDir } = target;
  const [isPacked, setting] = packing(layout.root);
  const moving = builds.filter(movesFiles).map((build) => {
    const from = rootDirOf(project, build);
    return (one: string): string =>
      path.join(build.options.outDir!, path.relative(from, one)).replace(/\.([cm]?)tsx?$/, ".$1js");
  });
  const samples = ["index", "support/core"].map((name) =>
    path.join(outDir, name + endingFor(target)),
  );
  for (const placed of moving.length > 0 ? moving : [(one: string): string => one]) {
    const isShipped = (one: string): boolean =>
      isWithin(layout.root, placed(one)) && isPacked(layout.shown(placed(one)));
    if (isShipped(path.resolve(file.fileName)) && !samples.every(isShipped)) {
      return `needs "${layout.shown(placed(outDir))}" ${setting}, or the package would lack it`;
    }
  }
  return undefined;
}
