// What an installed package could do with a value, going by all that it ships and depends on.
import fs from "node:fs";
import path from "node:path";
import { foldersUp, readManifest } from "../../../manifest.js";
import { printable } from "../../words.js";
import { memoized } from "../find/syntax.js";
import { asInstalled, type Guests } from "../project/guests.js";
import { lookIn } from "./looks.js";

/** What a package may ship and never loads. */
const UNUSED =
  /^(node_modules|\..*|(__)?(tests?|specs?|mocks|fixtures)(__)?|examples?|docs?|bench(marks?)?|coverage)$|\.(test|spec|config)\.\w+$/;
const UNREADABLE = /\.node$|^binding\.gyp$/;

/** The name of the package that a specifier is in. */
export function packageName(specifier: string): string {
  return /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];
}

export function shippedIn(folder: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (UNUSED.test(entry.name)) return [];
    return entry.isDirectory() ? shippedIn(file) : entry.isFile() ? file : [];
  });
}

export function installed(name: string, from: string): string | undefined {
  const found = foldersUp(from)
    .map((folder) => path.join(folder, "node_modules", name))
    .find((folder) => fs.existsSync(folder));
  return found && fs.realpathSync(found);
}

/** A package's folder and those of all that it depends on, nearest first, with their names. */
export function dependenciesOf(start: string): Map<string, string> {
  const found = new Map([[start, ""]]);
  for (const [folder] of found) {
    const { dependencies, optionalDependencies, peerDependencies } =
      readManifest(folder)?.fields ?? {};
    for (const name of Object.keys({
      ...Object(dependencies),
      ...Object(optionalDependencies),
      ...Object(peerDependencies),
    })) {
      const next = installed(name, folder);
      if (next && !found.has(next) && !name.startsWith("@types/")) found.set(next, name);
    }
  }
  return found;
}

/** The code of one package, without its dependencies. */
class Shipped {
  private readonly folder: string;
  private readonly files: string[];

  constructor(folder: string) {
    this.folder = folder;
    this.files = shippedIn(folder);
  }

  /** A package of a workspace may be run from its TypeScript. */
  private *texts(): Generator<[file: string, text: string]> {
    const isInstalled = this.folder.split(path.sep).includes("node_modules");
    const scripts = isInstalled ? /\.[cm]?js$/ : /(?<!\.d)\.[cm]?[jt]sx?$/;
    for (const file of this.files)
      if (scripts.test(file)) yield [file, fs.readFileSync(file, "utf8")];
  }

  has(pattern: RegExp): boolean {
    for (const [, text] of this.texts()) if (pattern.test(text)) return true;
    return false;
  }

  look(): string | undefined {
    if (this.files.some((file) => UNREADABLE.test(path.basename(file)))) {
      return "has native code that apply cannot read";
    }
    for (const [file, text] of this.texts()) {
      const look = lookIn(file, text);
      const shown = path.relative(this.folder, file).replaceAll(path.sep, "/");
      if (look) return `${look} in ${printable(shown, 80)}`;
    }
    return undefined;
  }
}

export class Packages {
  private readonly guests: Guests | undefined;

  constructor(guests: Guests | undefined) {
    this.guests = guests;
  }

  private readonly shipped = memoized((folder: string) => new Shipped(folder));

  private readonly ownLook = memoized((folder: string): string | undefined => {
    try {
      return this.shipped(folder).look();
    } catch {
      return "has code that apply cannot read";
    }
  });

  private readonly closure = memoized(dependenciesOf);

  private find(name: string, from: string): string | undefined {
    return installed(name, asInstalled(this.guests, from));
  }

  /** How the package that `from` knows by `name` could tell, as a clause that follows "which". */
  lookOf(name: string, from: string): string | undefined {
    const start = this.find(name, from);
    if (!start) return "is not installed, so apply cannot read it";
    for (const [folder, dependency] of this.closure(start)) {
      const look = this.ownLook(folder);
      if (look) return dependency ? `depends on ${printable(dependency, 80)}, which ${look}` : look;
    }
    return undefined;
  }

  /** Whether a package has a text in its code, or may have. */
  mayHave(name: string, from: string, pattern: RegExp, isDeep: boolean): boolean {
    const start = this.find(name, from);
    if (!start) return isDeep;
    const folders = isDeep ? [...this.closure(start).keys()] : [start];
    try {
      return folders.some((folder) => this.matches(folder)(pattern.source));
    } catch {
      return true;
    }
  }

  private readonly matches = memoized((folder: string) =>
    memoized((source: string) => this.shipped(folder).has(new RegExp(source))),
  );
}
