import fs from "node:fs";
import path from "node:path";

/** A `package.json` of the user's. It is unchecked, so any field may hold anything. */
export interface Manifest {
  folder: string;
  fields: Record<string, unknown>;
}

/** The folder itself, and then each one above it. */
export function foldersUp(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

/** The manifest in `folder`, if there is one that is valid JSON. */
export function readManifest(folder: string): Manifest | undefined {
  try {
    const text = fs.readFileSync(path.join(folder, "package.json"), "utf8");
    return { folder, fields: { ...JSON.parse(text.replace(/^\ufeff/, "")) } };
  } catch {
    return undefined;
  }
}

/** The manifests in and above `folder`, nearest first. */
export function manifestsAbove(folder: string): Manifest[] {
  return foldersUp(folder).flatMap((one) => readManifest(one) ?? []);
}

export function dependsOn({ fields }: Manifest, name: string): boolean {
  return [fields.dependencies, fields.devDependencies].some((list) => name in Object(list));
}
