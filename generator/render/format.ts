import { createRequire } from "node:module";
import path from "node:path";
import * as prettier from "prettier";
import { firstLine } from "../header.js";
import type { OutputFile } from "./modules.js";

/** Prettier would look for a plugin from the current folder, which may be anywhere. */
function resolvePlugin<Plugin>(plugin: Plugin, root: string): Plugin | string {
  if (typeof plugin !== "string") return plugin;
  try {
    return createRequire(path.join(root, "config.js")).resolve(plugin);
  } catch {
    return plugin;
  }
}

/** Makes the next `format` read Prettier's config files again. */
export function forgetFormatConfig(): Promise<void> {
  return prettier.clearConfigCache();
}

/** Formats a file as the Prettier config at its place asks, and puts the header on it. */
export async function format(file: OutputFile, root: string): Promise<OutputFile> {
  const options = await prettier.resolveConfig(file.path, { editorconfig: true }).catch((error) => {
    throw new Error(`cannot read the Prettier config: ${error.message}`);
  });
  const text = await prettier
    .format(file.text, {
      ...options,
      plugins: options?.plugins?.map((plugin) => resolvePlugin(plugin, root)) ?? [],
      filepath: file.path,
      requirePragma: false,
      insertPragma: false,
    })
    .catch((error) => {
      throw new Error(
        `Prettier failed on ${path.basename(file.path)}. Check its config and plugins: ${error.message}`,
      );
    });
  // After formatting, so that no plugin can move it from the first line.
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return { path: file.path, text: firstLine(file.path) + lineEnd + lineEnd + text };
}
