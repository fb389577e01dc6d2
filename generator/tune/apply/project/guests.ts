// Installed packages whose JavaScript is read as if it were the project's own.
import path from "node:path";
import { isWithin } from "./layout.js";

export interface Guests {
  files: Set<string>;
  /** Their names, by their folders. */
  packages: Map<string, string>;
  /** The names of those that use the edited package, and are too large to be read. */
  unfollowed: string[];
  /** The edited package's folder in `node_modules`, and the one that is read in its place. */
  installed: string;
  copy: string;
}

/** Whether a file is in a package's folder, and in none of its dependencies. */
export function isShipped(folder: string, file: string): boolean {
  return (
    isWithin(folder, file) && !path.relative(folder, file).split(path.sep).includes("node_modules")
  );
}

function moved(file: string, from: string, to: string): string {
  return isShipped(from, file) ? path.join(to, path.relative(from, file)) : file;
}

/** A copy has no dependencies beside it, so they are looked for from here. */
export function asInstalled(guests: Guests | undefined, file: string): string {
  return guests ? moved(file, guests.copy, guests.installed) : file;
}

export function asCopied(guests: Guests | undefined, file: string): string {
  return guests ? moved(file, guests.installed, guests.copy) : file;
}

/** Whether an import could find a file in the place of a guest's JavaScript. */
export function describesGuest({ packages }: Guests, file: string): boolean {
  return [...packages].some(([folder, name]) => {
    const types = path.join("node_modules/@types", name.replace(/^@(.*)\//, "$1__"), path.sep);
    return isShipped(folder, file) || file.includes(types);
  });
}
