// The config for a project that has none: the one that `init` writes, fitted to the files to be edited.
import fs from "node:fs";
import path from "node:path";
import { detect, starterText } from "../../../config/detect.js";
import type { Config } from "../../../config/schema.js";
import { endingFor } from "../../../model/project.js";
import type { Change } from "../choose.js";
import type { Loaders, Target } from "../load/fit.js";
import { isCommonJs, scopeOf, typeIn } from "../load/format.js";
import { commonFolder, rootDirOf } from "../load/placement.js";
import { isWithin } from "../project/layout.js";
import type { Project } from "../project/project.js";
import { isTypeScript } from "./types.js";

/** The folders that the output could go in, the likeliest first: among the sources, it is built and published with them. */
function parentsFor(project: Project, edited: string[]): string[] {
  const { root } = project.layout;
  const topOf = (folder: string): string =>
    path.join(root, path.relative(root, folder).split(path.sep)[0]!);
  const compiled = edited.flatMap((file) => {
    const [build] = project.builds.of(file);
    const own = [...(build?.files ?? [])].filter((one) => project.layout.isOwn(one));
    return build ? [commonFolder(own), rootDirOf(project, build)] : [];
  });
  const folders = edited.map((file) => path.dirname(file));
  const all = [
    ...compiled.filter((folder) => folder !== root),
    topOf(commonFolder(edited)),
    ...folders.map(topOf),
    ...folders.flatMap((folder) => scopeOf(folder)?.folder ?? []),
    root,
    ...["src", "lib"].map((name) => path.join(root, name)).filter((one) => fs.existsSync(one)),
    ...folders,
  ];
  return [...new Set(all)].filter((folder) => isWithin(root, folder));
}

function freeFolderIn({ layout }: Project, parent: string, ending: string): string | undefined {
  // A file of such a name would be found in place of the folder's index.
  const isTaken = (folder: string): boolean =>
    ["", ".ts", ".tsx", ".js", ".jsx"].some((one) => fs.existsSync(folder + one)) ||
    ["index", "support/core"].some((name) =>
      layout.ignored.wouldHave(`${layout.shown(folder)}/${name}${ending}`),
    );
  const names = ["containers", "smallgen", "smallgen2", "smallgen3"];
  return names.map((name) => path.join(parent, name)).find((folder) => !isTaken(folder));
}

/** The forms that the output could have in a folder, the most natural first. */
function formsIn(
  parent: string,
  changes: Change[],
  loaders: Loaders,
  detected: Partial<Config>,
): Omit<Target, "outDir">[] {
  const files = changes.map(({ file }) => file);
  const isModule = typeIn(parent) === "module";
  // With no import to go by, nothing says how a runner finds TypeScript, and each finds JavaScript.
  const endings = files.filter(isTypeScript).flatMap((file) => {
    const { endings, isBuilt } = loaders(file);
    return (
      endings.ts ??
      detected.importExtension ??
      (isBuilt ? (isModule || /\.mts$/.test(file.fileName) ? ".js" : "") : [])
    );
  });
  // Where `.js` files have imports all the same, something else than Node's rules loads them.
  const isBundled = files.every((one) => /\.jsx?$/.test(one.fileName) && !isCommonJs(one));
  // A bundler cannot always import the names of CommonJS.
  const isAllImports = files.every((one) => !isCommonJs(one));
  const javaScript: (readonly [Target["module"], Target["importExtension"]])[] = [
    ...(isModule || isBundled
      ? [["esm", ".js"] as const]
      : isAllImports
        ? [["esm", ".mjs"] as const]
        : []),
    ["commonjs", isModule ? ".cjs" : ".js"],
  ];
  return [
    ...Array.from(
      new Set(endings),
      (importExtension) => ({ language: "ts", module: "esm", importExtension }) as const,
    ),
    ...javaScript.map(
      ([module, importExtension]) => ({ language: "js", module, importExtension }) as const,
    ),
  ];
}

/** The place and form that serve the most of the saving, if the project has any place for new code. */
function bestTarget(
  project: Project,
  changes: Change[],
  loaders: Loaders,
  isListed: (folder: string) => boolean,
  detected: Partial<Config>,
): Target | undefined {
  const edited = [...new Set(changes.map(({ file }) => path.resolve(file.fileName)))];
  let best: { target: Target; lost: number } | undefined;
  for (const parent of parentsFor(project, edited).filter((folder) => !isListed(folder))) {
    for (const form of formsIn(parent, changes, loaders, detected)) {
      const outDir = freeFolderIn(project, parent, endingFor(form));
      if (!outDir) continue;
      const target = { outDir, ...form };
      const lost = changes.reduce(
        (sum, { file, group }) => sum + (loaders(file).problem(target) ? group.saving : 0),
        0,
      );
      if (lost === 0) return target;
      if (!best || lost < best.lost) best = { target, lost };
    }
  }
  return best?.target;
}

export function newConfigText(
  project: Project,
  file: string,
  changes: Change[],
  loaders: Loaders,
  isListed: (folder: string) => boolean,
): string | undefined {
  const { choices } = detect(project.layout.root);
  const detected = Object.fromEntries(
    choices.map(({ key, value }) => [key, value]),
  ) as Partial<Config>;
  const target = bestTarget(project, changes, loaders, isListed, detected);
  if (!target) return undefined;
  const { outDir, language, module, importExtension } = target;
  const settings: Partial<Config> = {
    outDir: path.relative(path.dirname(file), outDir).replaceAll(path.sep, "/"),
    language,
    ...(language === "js" && { module }),
    ...(importExtension !== ".js" && { importExtension }),
    // Its types are in the declarations beside it.
    ...(language === "js" && project.written?.checkJs && { header: "// @ts-nocheck" }),
  };
  return starterText(path.dirname(file), { ...settings, testRunner: detected.testRunner }, []);
}
