// A package has no config. Its lean kinds are in a folder for each module format, and that folder lists them.
import fs from "node:fs";
import path from "node:path";
import { authorOf } from "../../../disk/ownership.js";
import type { ProjectSpec } from "../../../model/project.js";
import { shippedIn } from "../doubt/packages.js";
import { ConfigFile } from "../edit/config-file.js";
import { leanKindOf } from "../find/makers.js";
import { typeIn } from "../load/format.js";

export type Format = ProjectSpec["module"];

export const FOLDER_NAMES: Record<Format, string> = {
  commonjs: "smallgen-cjs",
  esm: "smallgen-esm",
};

/** The config that a folder of generated code stands for. It is never written. */
export function configFor(outDir: string, module: Format): ConfigFile {
  const files = fs.existsSync(outDir) ? fs.readdirSync(outDir) : [];
  const containers = files
    .map((file) => path.parse(file).name)
    .filter((name) => leanKindOf(name, new Map()));
  const isOfScope = (typeIn(outDir) === "module") === (module === "esm");
  const importExtension = isOfScope ? ".js" : module === "esm" ? ".mjs" : ".cjs";
  const config = { outDir: ".", language: "js", module, importExtension, containers };
  return new ConfigFile(path.join(outDir, "config.json"), outDir, JSON.stringify(config));
}

/** What an earlier run generated in a package. */
export function generatedIn(folder: string): Map<Format, ConfigFile> {
  const indexes = shippedIn(folder).filter((file) => path.parse(file).name === "index");
  return new Map(
    (Object.keys(FOLDER_NAMES) as Format[]).flatMap((format) => {
      const index = indexes.find(
        (file) =>
          path.basename(path.dirname(file)) === FOLDER_NAMES[format] &&
          authorOf(file) === "smallgen",
      );
      return index ? [[format, configFor(path.dirname(index), format)] as const] : [];
    }),
  );
}
