// An ES module of ours, as one would write it in CommonJS.
import { ts } from "ts-morph";
import { parse, walk } from "../draft/syntax.js";
import { applyEdits, type Edit } from "../text-edits.js";

type Link = ts.ImportDeclaration | ts.ExportDeclaration;
type Specifier = ts.ImportSpecifier | ts.ExportSpecifier;

function specifiersOf(link: Link): readonly Specifier[] {
  const list = ts.isImportDeclaration(link) ? link.importClause?.namedBindings : link.exportClause;
  return list && "elements" in list ? list.elements : [];
}

function originalName({ propertyName, name }: Specifier): string {
  return (propertyName ?? name).text;
}

function replacing(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

class Conversion {
  readonly edits: Edit[] = [];
  /** The statements that go at the end. */
  readonly exports: string[] = [];
  private readonly file: ts.SourceFile;
  private readonly isCyclic: boolean;
  private readonly names: ts.Identifier[] = [];
  private readonly taken = new Set<string>();

  constructor(file: ts.SourceFile, isCyclic: boolean) {
    this.file = file;
    this.isCyclic = isCyclic;
    walk(file, (node) => ts.isIdentifier(node) && this.names.push(node));
    for (const { text } of this.names) this.taken.add(text);
    for (const statement of file.statements) {
      if (ts.isImportDeclaration(statement)) this.import(statement);
      else if (ts.isExportDeclaration(statement)) this.exportList(statement);
      else this.declaration(statement);
    }
  }

  /** A variable for a module that may still be loading, and whose exports are read at each use. */
  private holderFor({ moduleSpecifier }: Link): string | undefined {
    const { text } = moduleSpecifier as ts.StringLiteral;
    if (!this.isCyclic || /^\.\/support\//.test(text)) return undefined;
    const stem = text.replace(/^.*\/|\.[cm]?js$/g, "").replace(/^\d|\W/g, "_");
    let holder = `${stem}Module`;
    while (this.taken.has(holder)) holder += "_";
    this.taken.add(holder);
    return holder;
  }

  private import(link: ts.ImportDeclaration): void {
    const [specifiers, holder] = [specifiersOf(link), this.holderFor(link)];
    const names = specifiers.map((one) => one.getText().replace(" as ", ": "));
    const binding = holder ?? `{ ${names.join(", ")} }`;
    this.edits.push(
      replacing(link, `const ${binding} = require(${link.moduleSpecifier.getText()});`),
    );
    for (const specifier of holder ? specifiers : []) {
      const value = `${holder}.${originalName(specifier)}`;
      // An import's name is one that the template has nowhere else, but as a property.
      for (const use of this.names.filter(({ text }) => text === specifier.name.text)) {
        const { parent } = use;
        if (ts.isShorthandPropertyAssignment(parent)) {
          this.edits.push(replacing(use, `${use.text}: ${value}`));
        } else if (parent !== specifier && (parent as ts.NamedDeclaration).name !== use) {
          this.edits.push(replacing(use, value));
        }
      }
    }
  }

  private exportList(link: ts.ExportDeclaration): void {
    const from = link.moduleSpecifier && `require(${link.moduleSpecifier.getText()})`;
    const holder = from && this.holderFor(link);
    const lines = specifiersOf(link).map((one) => {
      const [name, original] = [one.name.text, originalName(one)];
      // Node finds the names of CommonJS only in these forms.
      return holder
        ? `Object.defineProperty(exports, "${name}", { enumerable: true, get() { return ${holder}.${original}; } });`
        : `exports.${name} = ${from ? `${from}.` : ""}${original};`;
    });
    if (holder) lines.unshift(`const ${holder} = ${from};`);
    this.edits.push(replacing(link, lines.join("\n")));
  }

  private declaration(statement: ts.Statement): void {
    const [keyword] = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
    if (keyword?.kind !== ts.SyntaxKind.ExportKeyword) return;
    const declarations = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement as ts.FunctionDeclaration];
    this.edits.push({ start: keyword.getStart(), end: keyword.end + 1, text: "" });
    for (const name of declarations.map((one) => one.name!.getText(this.file))) {
      this.exports.push(`exports.${name} = ${name};\n`);
    }
  }
}

/** `isCyclic` says whether the output loads code of the user's, which may load the output in turn. */
export function toCommonJs(text: string, isCyclic: boolean): string {
  const { edits, exports } = new Conversion(parse(text), isCyclic);
  return `"use strict";\n\n${applyEdits(text, edits)}\n${exports.join("")}`;
}
