import fs from "node:fs";
import { endingOf, readHeader, withoutPragma } from "../header.js";

/** Who wrote a file: smallgen, the user's compiler from a file of smallgen's, or the user. */
export type Author = "smallgen" | "compiler" | "user";

/** Gives `undefined` if the path is gone, since another run may remove it at any moment. */
export function unlessGone<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

function startOf(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) return "";
  const handle = unlessGone(() => fs.openSync(file, "r"));
  if (handle === undefined) return "";
  try {
    const start = Buffer.alloc(256);
    return start.toString("utf8", 0, fs.readSync(handle, start));
  } finally {
    fs.closeSync(handle);
  }
}

export function authorOf(file: string): Author {
  const ending = endingOf(file);
  if (!ending) return "user";
  const start = startOf(file);
  const header = readHeader(start);
  if (!header) return "user";
  if (header.ending) return header.ending === ending ? "smallgen" : "compiler";
  if (/^\.[cm]?ts$/.test(ending)) return "smallgen";

  // Version 0.1 had one header for all endings. It put a blank line below, which `tsc` drops.
  const source = file.replace(/(?:\.d)?\.([cm]?)[jt]s$/, ".$1ts");
  const isSpaced = /^\/\/.*(?:\r\n|\r(?!\n)|\n){2}/.test(withoutPragma(start));
  return isSpaced && !readHeader(startOf(source)) ? "smallgen" : "compiler";
}

/** Whether output may take a file's place. After a change of `language`, it meets compiled files. */
export function isReplaceable(file: string): boolean {
  if (authorOf(file) !== "user") return true;
  // A compiler may leave the header out of the declarations that it writes.
  return file.endsWith(".d.ts") && authorOf(file.replace(/\.d\.ts$/, ".js")) === "compiler";
}
