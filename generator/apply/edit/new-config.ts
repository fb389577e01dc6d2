// The config for a project that has none: the one that `init` writes, fitted to the files to be edited.
import fs from "node:fs";
import path from "node:path";
import type { ts } from "ts-morph";
import { detect, starterText } from "../../config/detect.js";
import { foldersUp, manifestsAbove } from "../../manifest.js";
import type { Config } from "../../config/schema.js";
import { isWithin } from "../project/layout.js";
import type { Project } from "../project/project.js";
import { isTypeScript } from "./expression.js";
import { extensionIn, isCommonJs } from "./style.js";

function commonFolder(files: string[]): string {
  return foldersUp(path.dirname(files[0]!)).find((folder) =>
    files.every((file) => isWithin(folder, file)),
  )!;
}

/** A new folder among the sources, where it is built and published with them and moves no output. */
function outDirFor({ layout, written, listed }: Project, edited: string[]): string {
  const { root } = layout;
  const [top = ""] = path.relative(root, commonFolder(edited)).split(path.sep);
  const compiled = written
    ? commonFolder([...edited, ...listed.filter((file) => layout.isOwn(file))])
    : root;
  const parent = compiled === root ? path.join(root, top) : compiled;
  let name = "containers";
  for (
    let count = 1;
    fs.existsSync(path.join(parent, name)) || isModule(path.join(parent, name));
    count++
  ) {
    name = count === 1 ? "smallgen" : `smallgen${count}`;
  }
  return path.join(parent, name);
}

/** A file of this name would be found in place of the folder's index. */
function isModule(stem: string): boolean {
  return [".ts", ".tsx", ".js", ".jsx"].some((ending) => fs.existsSync(stem + ending));
}

export function newConfigText(project: Project, file: string, edited: ts.SourceFile[]): string {
  const { root } = project.layout;
  const { choices } = detect(root);
  const detected = Object.fromEntries(
    choices.map(({ key, value }) => [key, value]),
  ) as Partial<Config>;
  const outDir = outDirFor(
    project,
    edited.map(({ fileName }) => path.resolve(fileName)),
  );
  const { written } = project;
  const isModulePackage = manifestsAbove(outDir)[0]?.fields.type === "module";
  const isBuilt = written !== undefined && !written.noEmit;
  const extension = extensionIn([...edited, ...project.sources]) ?? detected.importExtension;
  // With no import to go by, nothing says how a runner finds TypeScript, and each finds JavaScript.
  const isTyped = edited.some(isTypeScript) && (extension !== undefined || isBuilt);
  const settings: Partial<Config> = {
    outDir: path.relative(path.dirname(file), outDir).replaceAll(path.sep, "/"),
    language: isTyped ? "ts" : "js",
  };
  if (isTyped) {
    const importExtension = extension ?? (isModulePackage ? ".js" : "");
    if (importExtension !== ".js") settings.importExtension = importExtension;
  } else {
    // Where `.js` files have imports all the same, something else than Node's rules loads them.
    const isBundled = edited.every((one) => /\.jsx?$/.test(one.fileName) && !isCommonJs(one));
    settings.module = isModulePackage || isBundled ? "esm" : "commonjs";
    // Its types are in the declarations beside it.
    if (written?.checkJs) settings.header = "// @ts-nocheck";
  }
  return starterText(path.dirname(file), { ...settings, testRunner: detected.testRunner }, []);
}
