import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type * as prettier from "prettier";
import { dependsOn, type Manifest, manifestsAbove } from "../manifest.js";

export type Prettier = typeof prettier;

const requireFrom = (folder: string): NodeJS.Require => createRequire(path.join(folder, "_"));

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function prettierUser(root: string): Manifest | undefined {
  return manifestsAbove(root).find((manifest) => dependsOn(manifest, "prettier"));
}

/** The project's own Prettier, which its plugins and its `prettier --check` fit, or else ours. */
export async function loadPrettier(root: string): Promise<Prettier> {
  const user = prettierUser(root);
  const require = user && requireFrom(user.folder);
  const version = attempt((): string | undefined => require?.("prettier/package.json").version);
  // Older versions cannot parse all of TypeScript 5.0.
  const isUsable = version && version.localeCompare("2.8.5", "en", { numeric: true }) >= 0;
  return (isUsable && attempt(() => require!("prettier"))) || import("prettier");
}

/** What `import` finds from `folder`. Node answers that only for a module that stands there. */
function resolveImport(name: string, folder: string): string | undefined {
  const script = "process.stdout.write(import.meta.resolve(process.argv[1]))";
  const args = ["--input-type=module", "--eval", script, "--", name];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return stdout?.startsWith("file:") ? fileURLToPath(stdout) : undefined;
}

/** A plugin's file. Prettier would look only from the current folder, which may be anywhere. */
export function resolvePlugin(name: string, folders: string[], { version }: Prettier): string {
  if (path.isAbsolute(name) || name.startsWith("file:")) return name;
  for (const folder of new Set(folders)) {
    const found =
      (version.startsWith("2.") ? undefined : resolveImport(name, folder)) ??
      attempt(() => requireFrom(folder).resolve(name)) ??
      attempt(() => requireFrom(folder).resolve(`./${name}`));
    if (found) return found;
  }
  return name;
}
