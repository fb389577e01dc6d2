import fs from "node:fs";
import path from "node:path";
import { Node } from "ts-morph";
import { TEMPLATES } from "../package-root.js";
import { withSyntax } from "./syntax.js";

/** A plain TypeScript module in `templates/support`, named without its extension. */
export interface SupportModule {
  name: string;
  text: string;
  needs: string[];
  exports: { name: string; isType: boolean }[];
}

let cache: Map<string, SupportModule> | undefined;

function readModule(folder: string, fileName: string): SupportModule {
  const text = fs.readFileSync(path.join(folder, fileName), "utf8").replaceAll("\r\n", "\n");
  return withSyntax(text, (file) => ({
    name: path.parse(fileName).name,
    text,
    needs: file
      .getImportStringLiterals()
      .map((literal) => path.parse(literal.getLiteralText()).name),
    exports: file.getStatements().flatMap((statement) => {
      if (!Node.isExportGetable(statement) || !statement.hasExportKeyword()) return [];
      const isType =
        Node.isInterfaceDeclaration(statement) || Node.isTypeAliasDeclaration(statement);
      const declarations = Node.isVariableStatement(statement)
        ? statement.getDeclarations()
        : [statement];
      return declarations.flatMap((one) =>
        Node.hasName(one) ? { name: one.getName(), isType } : [],
      );
    }),
  }));
}

export function supportModules(): Map<string, SupportModule> {
  if (cache) return cache;
  const folder = path.join(TEMPLATES, "support");
  const modules = fs
    .readdirSync(folder)
    .sort()
    .map((fileName) => readModule(folder, fileName));
  return (cache = new Map(modules.map((module) => [module.name, module])));
}

/** The named modules and all that they import, in a fixed order. */
export function supportClosure(names: Iterable<string>): SupportModule[] {
  const needed = new Set(names);
  for (const name of needed)
    supportModules()
      .get(name)!
      .needs.forEach((next) => needed.add(next));
  return [...supportModules().values()].filter((module) => needed.has(module.name));
}

/** What an `index.ts` may export besides the classes. */
export function indexExports(): Set<string> {
  const modules = ["errors", ...supportModules().get("slices")!.needs];
  const names = modules.flatMap((name) =>
    supportModules()
      .get(name)!
      .exports.map((one) => one.name),
  );
  return new Set([...names, "TextLike", "ColumnBuffers"]);
}
