import path from "node:path";
import type { ImportSource } from "../model/import-source.js";
import type { ProjectSpec } from "../model/project.js";

type Extension = ProjectSpec["importExtension"];

/** How a module in `folder` imports `file`, with the extension that the config asks for. */
export function specifierOf(file: string, folder: string, extension: Extension): string {
  const relative = path.relative(folder, file).replaceAll(path.sep, "/");
  const [, stem, declaration, format = "", language] = /^(.*?)(\.d)?\.([cm])?([jt])sx?$/s.exec(
    relative,
  )!;
  const start = relative.startsWith("../") ? "" : "./";
  if (extension === ".ts" && language === "t" && !declaration) return start + relative;
  // `.mjs` and `.cjs` are never found without their extension.
  return start + stem + (extension === "" && !format ? "" : `.${format}js`);
}

/** How a module in `outDir` imports an export of the user's. */
export function sourceSpecifier(source: ImportSource, project: ProjectSpec): string {
  return source.package ?? specifierOf(source.file!, project.outDir, project.importExtension);
}
