// A base class that imports the output cannot be loaded first: its Embedded class would extend it
// before it exists.
import path from "node:path";
import { ts } from "ts-morph";
import type { ProjectSpec } from "../model/project.js";
import type { EmbeddedSpec } from "../model/spec.js";
import { ModuleResolver } from "./module-resolver.js";

function stemOf(file: string): string {
  return path.resolve(file).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}

/** What a module loads before it runs. The compiler drops the imports that are only types. */
function loadedBy(file: string, options: ts.CompilerOptions): string[] {
  const text = ts.sys.readFile(file);
  if (text === undefined || /\.d\.[cm]?ts$/.test(file)) return [];
  const { verbatimModuleSyntax } = options;
  const compilerOptions = {
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ESNext,
    verbatimModuleSyntax,
  };
  const code = ts.transpileModule(text, { fileName: file, compilerOptions }).outputText;
  const specifiers: string[] = [];
  function visit(node: ts.Node): void {
    const isRequire = ts.isCallExpression(node) && node.expression.getText() === "require";
    const isLink = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    const specifier = isLink ? node.moduleSpecifier : isRequire ? node.arguments[0] : undefined;
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier.text);
    if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  }
  visit(ts.createSourceFile("module.jsx", code, ts.ScriptTarget.ESNext, true));
  return specifiers;
}

/** The file that `base` loads, or is, and that imports one of the `stems`. */
function importerOf(base: string, stems: string[], resolver: ModuleResolver): string | undefined {
  const files = new Set([base]);
  for (const file of files) {
    for (const specifier of loadedBy(file, resolver.tsconfig?.options ?? {})) {
      const target = resolver.resolve(specifier, file);
      // The output may not be there yet.
      const stem = stemOf(target?.resolvedFileName ?? path.resolve(path.dirname(file), specifier));
      if (stems.includes(stem) || stems.includes(path.join(stem, "index"))) return file;
      if (target && !target.isExternalLibraryImport) files.add(target.resolvedFileName);
    }
  }
  return undefined;
}

/** A warning for each Embedded class whose base imports it again. */
export function baseCycles({ root, outDir, classes, importExtension }: ProjectSpec): string[] {
  const owners = classes.filter((spec): spec is EmbeddedSpec => spec.kind === "Embedded");
  return owners.flatMap(({ name, base }) => {
    if (!base?.file) return [];
    const stems = ["index", name].map((module) => path.join(outDir, module));
    const importer = importerOf(base.file, stems, new ModuleResolver(root, outDir));
    if (importer === undefined) return [];
    const shown = (file: string): string => path.relative(root, file).replaceAll(path.sep, "/");
    return [
      `${name} extends ${base.name}, so ${shown(importer)} must not import ${name} or the generated index: ` +
        `a program that loads ${shown(base.file)} first would fail. ` +
        `There, import each class from its own file, ${shown(outDir)}/CLASS${importExtension}, and types with "import type".`,
    ];
  });
}
