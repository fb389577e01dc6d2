import path from "node:path";
import type { ts } from "ts-morph";
import { manifestsAbove } from "../../manifest.js";
import type { ProjectSpec } from "../../model/project.js";
import type { Project } from "../project/project.js";
import { isCommonJs, runsAsCommonJs } from "./style.js";

/** Why a file could not load the generated code, if it could not. */
export function loadingProblem(
  project: Project,
  file: ts.SourceFile,
  output: ProjectSpec,
): string | undefined {
  const { allowJs, composite, noEmit, outDir, emitDeclarationOnly } = project.written ?? {};
  const isJavaScript = /jsx?$/.test(file.fileName);
  if (isCommonJs(file) && /\btypeof (define|module|exports|require)\b/.test(file.text)) {
    return "is made in a script that also runs where there are no modules";
  }
  const isStrict = manifestsAbove(path.dirname(file.fileName))[0]?.fields.type === "commonjs";
  const needsCommonJs =
    isStrict || /\.cts$/.test(file.fileName) || /\brequire\(|\bexports\b/.test(file.text);
  if (!isJavaScript && !project.written && runsAsCommonJs(file) && needsCommonJs) {
    return "is made in TypeScript that runs as CommonJS, with no tsconfig to compile an import";
  }
  if (composite && output.language === "ts" && !project.isIncluded(output.outDir)) {
    return `needs ${project.layout.shown(output.outDir)} in the "include" of the composite tsconfig`;
  }
  if (isJavaScript && output.language === "ts" && !allowJs) {
    return 'is made in JavaScript, which cannot load the config\'s "language": "ts"';
  }
  if (
    !isJavaScript &&
    output.language === "js" &&
    outDir &&
    !(allowJs || noEmit || emitDeclarationOnly)
  ) {
    return 'is made in TypeScript, whose build would leave out the config\'s "language": "js"';
  }
  if (isCommonJs(file) && output.language === "js" && output.module === "esm") {
    return "is made in CommonJS, which cannot require the generated ES modules";
  }
  return undefined;
}
