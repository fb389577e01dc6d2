// Which of the project's modules load which.
import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { readManifest } from "../../../manifest.js";
import { forEachNode, memoized } from "../find/syntax.js";
import type { Compiler } from "./compiler.js";
import type { Layout } from "./layout.js";
import { isFile } from "./text-file.js";

function isTypeOnly(node: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  return ts.isExportDeclaration(node)
    ? node.isTypeOnly
    : node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
}

/** What a file imports when it runs, and what it requires. */
export function loadedBy(file: ts.SourceFile): { imports: string[]; requires: string[] } {
  const imports = file.statements.flatMap((node) => {
    const isImport =
      (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && !isTypeOnly(node);
    return isImport && node.moduleSpecifier && ts.isStringLiteral(node.moduleSpecifier)
      ? node.moduleSpecifier.text
      : [];
  });
  const requires: string[] = [];
  if (file.text.includes("require")) {
    forEachNode(file, (node) => {
      if (!ts.isStringLiteralLike(node)) return;
      const { parent } = node;
      const isRequired = ts.isCallExpression(parent) && parent.expression.getText() === "require";
      if (isRequired || ts.isExternalModuleReference(parent)) requires.push(node.text);
    });
  }
  return { imports, requires };
}

export class Modules {
  private readonly layout: Layout;
  private readonly compiler: Compiler;
  private readonly program: ts.Program;
  private readonly name: unknown;

  constructor(layout: Layout, compiler: Compiler, program: ts.Program) {
    this.layout = layout;
    this.compiler = compiler;
    this.program = program;
    this.name = readManifest(layout.root)?.fields.name;
  }

  /** The file that a specifier stands for, if that is the project's own and could be read. */
  resolve(specifier: string, from: { fileName: string }): string | undefined {
    const file = this.compiler.find(specifier, from.fileName);
    const isSelf = specifier === this.name || specifier.startsWith(`${String(this.name)}/`);
    if (file === undefined) return isSelf ? this.layout.root : undefined;
    const isOwn = this.layout.isOwn(file.replace(/\.d(\.[cm]?ts)$/, "$1"));
    return isOwn && !this.compiler.unparsed.has(file) ? file : undefined;
  }

  /** Whether a relative specifier stands for no file at all, in whatever language. */
  isMissing(specifier: string, from: ts.SourceFile): boolean {
    if (!specifier.startsWith(".")) return false;
    const stem = path.resolve(from.fileName, "..", specifier);
    return [stem, path.join(stem, "index"), path.join(stem, "package")].every((one) => {
      const { dir, name } = path.parse(one);
      const names = fs.existsSync(dir) && !isFile(dir) ? fs.readdirSync(dir) : [];
      return !names.some(
        (other) => path.parse(other).name === name && isFile(path.join(dir, other)),
      );
    });
  }

  /** The own files that a file loads. */
  readonly importsOf = memoized((file: string): string[] => {
    const source = this.program.getSourceFile(file);
    const text = this.compiler.unparsed.get(file);
    const specifiers = text
      ? ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName)
      : Object.values(source ? loadedBy(source) : {}).flat();
    return specifiers.flatMap(
      (specifier) => this.resolve(specifier as string, { fileName: file }) ?? [],
    );
  });

  /** A file, and all that loading it loads. */
  readonly closureOf = memoized((file: string): Set<string> => {
    const found = new Set([path.resolve(file)]);
    for (const one of found) for (const next of this.importsOf(one)) found.add(next);
    return found;
  });

  /** Whether all of the project that loading a file loads is known. */
  isFollowed(file: string | undefined): boolean {
    return [...(file === undefined ? [undefined] : this.closureOf(file))].every((one) => {
      const source = one && this.program.getSourceFile(one);
      if (!source || source.isDeclarationFile) return false;
      const specifiers = Object.values(loadedBy(source)).flat();
      return specifiers.every(
        (name) => !/^(\.|[@~#$]\/|#)/.test(name) || this.resolve(name, source),
      );
    });
  }

  /** Whether loading `specifier` from a file comes back to that file. */
  leadsBack(specifier: string, from: ts.SourceFile): boolean {
    const target = this.resolve(specifier, from);
    return target !== undefined && this.closureOf(target).has(path.resolve(from.fileName));
  }
}
