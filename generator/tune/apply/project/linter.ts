import fs from "node:fs";
import path from "node:path";
import { foldersUp } from "../../../manifest.js";
import { isFile, readTextFile } from "./text-file.js";

const CONFIG = /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.\w+)?)$/;

/** The text of the ESLint config. It is not run, so the rules of a shared config are missed. */
export function lintConfig(root: string): string | undefined {
  const configsIn = (folder: string): string[] => {
    try {
      return fs
        .readdirSync(folder)
        .flatMap((name) => (CONFIG.test(name) ? path.join(folder, name) : []));
    } catch {
      return [];
    }
  };
  const file = foldersUp(root).flatMap(configsIn).find(isFile);
  return file && readTextFile(file).text;
}
