import path from "node:path";
import { Node, Project, type Symbol as TypeSymbol, ts } from "ts-morph";
import type { ImportSource } from "../model/import-source.js";
import { identifierProblem } from "./names.js";
import { didYouMean, type Path, quote, type Report } from "./problems.js";

const OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  allowJs: true,
  preserveSymlinks: true,
  // Only exports are looked up, so the standard library need not be loaded.
  noLib: true,
  types: [],
};

function target(symbol: TypeSymbol): TypeSymbol {
  return symbol.getAliasedSymbol() ?? symbol;
}

function isType(symbol: TypeSymbol): boolean {
  return (target(symbol).getFlags() & ts.SymbolFlags.Type) !== 0;
}

function needsTypeArguments(symbol: TypeSymbol): boolean {
  return target(symbol)
    .getDeclarations()
    .some(
      (node) =>
        Node.isTypeParametered(node) && node.getTypeParameters().some((one) => !one.getDefault()),
    );
}

/** Finds element types in the user's code. */
export class TypeFinder {
  private readonly root: string;
  private project: Project | undefined;

  /** `root` is the folder that paths are relative to. */
  constructor(root: string) {
    this.root = root;
  }

  find(
    { type, from }: { type: string; from: string },
    at: Path,
    report: Report,
  ): ImportSource | undefined {
    const refuse = (key: string, message: string): undefined => void report([...at, key], message);
    const problem = identifierProblem(type);
    if (problem) return refuse("type", `${quote(type)} ${problem}. Name an exported type.`);

    const written = from.replaceAll("\\", "/");
    const file = this.resolve(path.resolve(this.root, written));
    const resolved = file ?? (written.startsWith(".") ? undefined : this.resolve(written));
    if (!resolved) {
      const advice = written.startsWith(".")
        ? ""
        : " For a path alias or a Node module, export the type again from a file of your own.";
      return refuse("from", `cannot find ${quote(from)}, relative to the config.${advice}`);
    }

    const project = this.open();
    if (!project.getSourceFile(resolved)) project.addSourceFileAtPath(resolved);
    const module = project.getSourceFileOrThrow(resolved).getSymbol();
    const exports = module ? project.getTypeChecker().getExportsOfModule(module) : [];
    const symbol = exports.find((one) => one.getName() === type);
    if (!symbol) {
      const advice = didYouMean(
        type,
        exports.filter(isType).map((one) => one.getName()),
      );
      return refuse("type", `${quote(from)} exports no type named ${quote(type)}.${advice}`);
    }
    if (!isType(symbol)) return refuse("type", `${quote(type)} in ${quote(from)} is not a type.`);
    if (needsTypeArguments(symbol)) {
      return refuse(
        "type",
        `${quote(type)} needs type arguments. Export an alias that gives them.`,
      );
    }
    return file ? { name: type, file } : { name: type, package: written };
  }

  private open(): Project {
    return (this.project ??= new Project({ compilerOptions: OPTIONS, skipLoadingLibFiles: true }));
  }

  private resolve(specifier: string): string | undefined {
    const importer = path.join(this.root, "config.ts");
    const host = this.open().getModuleResolutionHost();
    const { resolvedModule } = ts.resolveModuleName(specifier, importer, OPTIONS, host);
    return resolvedModule?.extension === ".json" ? undefined : resolvedModule?.resolvedFileName;
  }
}
