// Which files are the project's own source, and which of those may be edited.
import fs from "node:fs";
import path from "node:path";
import { readManifest } from "../../../manifest.js";
import { componentOf } from "./components.js";
import type { Guests } from "./guests.js";
import { Ignored } from "./ignored.js";
import { isReadOnly } from "./text-file.js";

const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/;
const TEST = /(^|\/)(__tests__|__mocks__)\/|^(tests?|specs?|e2e)\/|\.(test|spec|test-d)\.\w+$/;
const INSTALLED = /(^|\/)(node_modules|bower_components|vendor|\.[^/]+)\//;
/** Folders that hold build output by custom, unless a tsconfig or a path says that they are source. */
const BUILT = /^(build|out|coverage)\/|(^|\/)dist\//;
const GENERATED =
  /@generated|\b(auto-?generated|code generated)\b|\bgenerated\b.*\bdo not (edit|modify)|\bdo not (edit|modify)\b.*\bgenerated\b/i;

export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** A folder that the user may not read, such as a database's, holds none of their source. */
function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (["EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code!)) return [];
    throw error;
  }
}

/** The folder of a project, and what can be told about the files in it from their names and places. */
export class Layout {
  readonly root: string;
  /** Folders that a compiler writes to. */
  private readonly outputs: string[];
  readonly ignored: Ignored;
  readonly guests: Guests | undefined;

  constructor(root: string, outputs: string[], guests?: Guests) {
    this.root = root;
    this.guests = guests;
    this.ignored = new Ignored(root);
    this.outputs = outputs.filter((folder) => !isWithin(folder, root));
  }

  /** A path as it is shown: from the root, with forward slashes. */
  shown(file: string): string {
    return path.relative(this.root, componentOf(file) ?? file).replaceAll(path.sep, "/");
  }

  isTest(file: string): boolean {
    return !this.isGuest(file) && TEST.test(this.shown(file));
  }

  isGuest(file: string): boolean {
    return this.guests?.files.has(file) ?? false;
  }

  /** Whether a file is source in the project's folder and no dependency, or else a guest. */
  isOwn(file: string): boolean {
    if (this.guests && isWithin(this.guests.copy, file)) return this.isGuest(file);
    if (this.isGuest(file)) return true;
    return SOURCE.test(file) && isWithin(this.root, file) && !INSTALLED.test(this.shown(file));
  }

  sourcesIn(folder: string): string[] {
    return this.filesIn(folder).filter((file) => this.isOwn(file));
  }

  /** The files in a folder that are no output or dependency. Links are not followed: what they lead to is not in it. */
  filesIn(folder: string): string[] {
    return entriesOf(folder).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isFile()) return this.isOutput(file) ? [] : file;
      const name = `${this.shown(file)}/`;
      const isBuilt = BUILT.test(name) && !BUILT.test(`${this.shown(folder)}/`);
      const isLeft = INSTALLED.test(name) || isBuilt || this.isOutput(file + path.sep);
      return entry.isDirectory() && !isLeft ? this.filesIn(file) : [];
    });
  }

  /** Whether a file with this text is a tool's output. `isNamed` vouches for its folder. */
  isBuilt(file: string, text: string, isNamed: boolean): boolean {
    if (this.isGuest(file)) return false;
    const isCompiled =
      /jsx?$/.test(file) &&
      (/\.min\.\w+$/.test(file) ||
        /^\/\/# sourceMappingURL=/m.test(text) ||
        ["ts", "tsx"].some((ending) => fs.existsSync(file.replace(/jsx?$/, ending))));
    return isCompiled || (!isNamed && BUILT.test(this.shown(file))) || this.isOutput(file);
  }

  /** Why an own file with this text is not to be edited, if it is not. */
  obstacle(file: string, text: string, isNamed: boolean): string | undefined {
    if (this.isGuest(file)) {
      if (fs.realpathSync(file) !== file) return "a link to another file";
      return isReadOnly(file) ? "a read-only file" : undefined;
    }
    if (componentOf(file)) return "a component";
    const comments = /^(#!.*|\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(text.slice(0, 2000))![0];
    if (GENERATED.test(comments)) return "generated code";
    if (this.isBuilt(file, text, isNamed)) return "build output";
    if (!this.isOwn(fs.realpathSync(file))) return "a link to a file outside the project";
    if (isReadOnly(file)) return "a read-only file";
    const inner = this.foldersTo(file).findLast(
      (folder) => folder !== this.root && readManifest(folder)?.fields.name !== undefined,
    );
    return inner && `the package in ${this.shown(inner)}: run apply there`;
  }

  /** The folders from the root down to the one that `file` is in. */
  private foldersTo(file: string): string[] {
    const names = path.relative(this.root, file).split(path.sep);
    return names.map((_, depth) => path.join(this.root, ...names.slice(0, depth)));
  }

  /** Whether a compiler writes there, or Git ignores it. A folder's path ends with a separator. */
  private isOutput(file: string): boolean {
    if (this.outputs.some((folder) => isWithin(folder, file))) return true;
    return this.ignored.has(this.shown(file) + (file.endsWith(path.sep) ? "/" : ""));
  }
}
