// The plain TypeScript in `templates/support`. A project gets the declarations that it reaches, in a
// module for each folder.
import fs from "node:fs";
import path from "node:path";
import { TEMPLATES } from "../package-root.js";
import { type Outline, outline } from "./outline.js";
import { prune } from "./prune.js";

/** An export of a generated module, which is named by its path from `outDir` with no extension. */
export interface Export {
  name: string;
  module: string;
  isType: boolean;
}

/** A file in a subject's folder. */
interface Part {
  file: string;
  module: string;
  outline: Outline;
}

interface Support {
  parts: Part[];
  exports: Map<string, Export>;
  /** The part that declares each name. */
  homes: Map<string, Part>;
}

let cache: Support | undefined;

function support(): Support {
  if (cache) return cache;
  const found: Support = { parts: [], exports: new Map(), homes: new Map() };
  const folder = path.join(TEMPLATES, "support");
  const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  const declared = new Map<string, string>();
  for (const file of files.map((name) => name.replaceAll(path.sep, "/")).sort()) {
    if (!file.endsWith(".ts")) continue;
    const text = fs.readFileSync(path.join(folder, file), "utf8").replaceAll("\r\n", "\n");
    const module = `support/${path.posix.dirname(file)}`;
    const part = { file, module, outline: outline(text) };
    found.parts.push(part);
    for (const { name, isType, exported } of part.outline.declarations) {
      // An export has its name to itself everywhere, and anything else within its module.
      for (const key of [`${module} ${name}`, ...(exported ? [name] : [])]) {
        const first = declared.get(key) ?? file;
        if (first !== file) throw new Error(`${first} and ${file} both declare ${name}`);
        declared.set(key, file);
      }
      if (!exported) continue;
      found.exports.set(name, { name, module, isType });
      found.homes.set(name, part);
    }
  }
  return (cache = found);
}

/** The support exports among `names`. */
export function supportExports(names: Iterable<string>): Export[] {
  return [...names].flatMap((name) => support().exports.get(name) ?? []);
}

export function sliceFunctions(): string[] {
  const names = [...support().homes].filter(([, { file }]) => /^slices\/(?!types)/.test(file));
  return names.map(([name]) => name);
}

export interface SupportModule {
  name: string;
  text: string;
  imports: Export[];
}

/** What is left of a part for the `needed` names, and what that imports. */
function cut(part: Part, needed: Set<string>): Omit<SupportModule, "name"> {
  const { imports } = part.outline;
  const roots = [...needed].filter((name) => support().homes.get(name) === part);
  const { text, free } = prune(part.outline, roots);
  const imported = supportExports([...free].filter((name) => imports.has(name)));
  return { text, imports: imported.map((one) => ({ ...one, isType: imports.get(one.name)! })) };
}

/** The parts that have any of the `needed` names, each after those that it imports values from. */
function inLoadingOrder(needed: Set<string>): Part[] {
  const { parts, homes } = support();
  const left = new Set([...needed].map((name) => homes.get(name)));
  const ordered: Part[] = [];
  function place(part: Part): void {
    if (!left.delete(part)) return;
    for (const [name, isType] of part.outline.imports) if (!isType) place(homes.get(name)!);
    ordered.push(part);
  }
  parts.forEach(place);
  return ordered;
}

/** The support modules with just `names` and what those reach, in a fixed order. */
export function supportFor(names: Iterable<string>): SupportModule[] {
  const needed = new Set(names);
  for (const name of needed) {
    for (const used of cut(support().homes.get(name)!, needed).imports) needed.add(used.name);
  }
  const parts = inLoadingOrder(needed);
  return [...new Set(parts.map(({ module }) => module))].sort().map((name) => {
    const pieces = parts.filter(({ module }) => module === name).map((part) => cut(part, needed));
    const imports = pieces
      .flatMap((piece) => piece.imports)
      .filter(({ module }) => module !== name);
    // A name that one part imports as a type, another may need as a value.
    const byName = new Map(
      imports.sort((a, b) => +b.isType - +a.isType).map((one) => [one.name, one]),
    );
    return { name, text: pieces.map(({ text }) => text).join("\n"), imports: [...byName.values()] };
  });
}
