import { ts } from "ts-morph";
import type { ProjectSpec } from "../model/project.js";
import { supportModules } from "./support.js";
import { applyEdits, type Edit, namesIn, walk, withSyntax } from "./syntax.js";

type Extension = ProjectSpec["importExtension"];

/** Gives the relative `.js` imports and exports of a module another extension. */
export function setExtensions(text: string, extension: Extension): string {
  if (extension === ".js") return text;
  return withSyntax(text, (file) => {
    const edits = file.getImportStringLiterals().map((literal) => {
      const specifier = literal.getLiteralText().replace(/\.js$/, extension);
      return { start: literal.getStart(), end: literal.getEnd(), text: JSON.stringify(specifier) };
    });
    return applyEdits(text, edits);
  });
}

/** Small capacities leave parameters unused, which strict projects refuse without a `_`. */
function markUnusedParameters(root: ts.Node): Edit[] {
  const edits: Edit[] = [];
  walk(root, (node) => {
    if (!ts.isMethodDeclaration(node) || !node.body || node.parameters.length === 0) return;
    const used = namesIn(node.body);
    for (const { name } of node.parameters) {
      if (used.has(name.getText())) continue;
      edits.push({ start: name.getStart(), end: name.getStart(), text: "_" });
    }
  });
  return edits;
}

export interface Linked {
  text: string;
  imports: string[];
  /** The support modules that `imports` name. */
  needs: string[];
}

/** Works out a class module's imports from the support names that it uses. Templates list none. */
export function link(text: string, extension: Extension, ownNames: Set<string>): Linked {
  return withSyntax(text, ({ compilerNode }) => {
    const used = namesIn(compilerNode);
    const imports: string[] = [];
    const needs: string[] = [];
    for (const module of supportModules().values()) {
      const wanted = module.exports
        .filter(({ name }) => used.has(name) && !ownNames.has(name))
        .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
      if (wanted.length === 0) continue;
      const onlyTypes = wanted.every(({ isType }) => isType);
      const names = wanted.map(({ name, isType }) =>
        isType && !onlyTypes ? `type ${name}` : name,
      );
      const from = `"./support/${module.name}${extension}"`;
      imports.push(`import ${onlyTypes ? "type " : ""}{ ${names.join(", ")} } from ${from};`);
      needs.push(module.name);
    }
    return { text: applyEdits(text, markUnusedParameters(compilerNode)), imports, needs };
  });
}
