import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The web pages of the `htmlparser-benchmark` package. */
export function readPages(): string[] {
  const manifest = createRequire(import.meta.url).resolve("htmlparser-benchmark/package.json");
  const folder = path.join(path.dirname(manifest), "files");
  return fs
    .readdirSync(folder)
    .sort()
    .map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
}
