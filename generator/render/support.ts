// The plain TypeScript in `templates/support`. A project gets the declarations that it reaches.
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

interface Support {
  modules: Map<string, Outline>;
  exports: Map<string, Export>;
}

let cache: Support | undefined;

function support(): Support {
  if (cache) return cache;
  cache = { modules: new Map(), exports: new Map() };
  const files = fs.readdirSync(path.join(TEMPLATES, "support"), {
    recursive: true,
    encoding: "utf8",
  });
  for (const file of files.filter((name) => name.endsWith(".ts")).sort()) {
    const module = `support/${file.slice(0, -".ts".length).replaceAll(path.sep, "/")}`;
    const text = fs.readFileSync(path.join(TEMPLATES, `${module}.ts`), "utf8");
    const parts = outline(text.replaceAll("\r\n", "\n"));
    cache.modules.set(module, parts);
    for (const { name, isType } of parts.declarations.filter(({ exported }) => exported)) {
      const first = cache.exports.get(name)?.module ?? module;
      if (first !== module) throw new Error(`${first} and ${module} both export ${name}`);
      cache.exports.set(name, { name, module, isType });
    }
  }
  return cache;
}

/** The support exports among `names`. */
export function supportExports(names: Iterable<string>): Export[] {
  return [...names].flatMap((name) => support().exports.get(name) ?? []);
}

export function sliceFunctions(): string[] {
  return [...support().exports.values()]
    .filter(({ module }) => /^support\/slices\/(?!types)/.test(module))
    .map(({ name }) => name);
}

export interface SupportModule {
  name: string;
  text: string;
  imports: Export[];
}

/** The support modules with just `names` and what those reach, in a fixed order. */
export function supportFor(names: Iterable<string>): SupportModule[] {
  const needed = new Set(names);
  function cut(name: string): SupportModule {
    const parts = support().modules.get(name)!;
    const roots = supportExports(needed).filter(({ module }) => module === name);
    const { text, free } = prune(
      parts,
      roots.map((root) => root.name),
    );
    const imported = supportExports([...free].filter((one) => parts.imports.has(one)));
    const imports = imported.map((one) => ({ ...one, isType: parts.imports.get(one.name)! }));
    return { name, text, imports };
  }
  for (const name of needed) {
    for (const used of cut(support().exports.get(name)!.module).imports) needed.add(used.name);
  }
  const modules = new Set(supportExports(needed).map(({ module }) => module));
  return [...modules].sort().map(cut);
}
