import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { loadConfig } from "../../generator/config/load.js";
import { renderModules } from "../../generator/render/modules.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const folders = [];

/** A new folder outside the checkout, holding `files`. Objects are written as JSON. */
export function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-test-")));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function removeScratch() {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.resolve(folder, name);
    const raw = typeof content === "string" || content instanceof Uint8Array;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, raw ? content : JSON.stringify(content, null, 2));
  }
}

/** The text of every file under `folder`, by its path from there. */
export function readTree(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

/** Writes a config's output into `folder` unformatted, which is many times quicker. */
export function renderInto(folder, config) {
  const project = loadConfig(JSON.stringify(config), folder, "config");
  for (const file of renderModules(project)) writeFiles(folder, { [file.path]: file.text });
  return project;
}

/** Bundles a module with all that it imports, and gives the bundle's path. */
export function bundle(entry, options = {}) {
  const outfile = path.join(scratch(), "bundle.mjs");
  buildSync({ entryPoints: [entry], outfile, bundle: true, format: "esm", ...options });
  return outfile;
}

export function load(entry, options = {}) {
  return import(/* @vite-ignore */ pathToFileURL(bundle(entry, options)).href);
}

/** Generates classes, and gives the exports of their index. */
export function classesOf(...containers) {
  const { outDir } = renderInto(scratch(), { containers });
  return load(path.join(outDir, "index.ts"));
}
