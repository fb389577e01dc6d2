// An ES module of ours, as one would write it in CommonJS.
import { ts } from "ts-morph";
import { parse } from "../draft/syntax.js";
import { applyEdits, type Edit } from "../text-edits.js";

function requiring({ importClause, moduleSpecifier }: ts.ImportDeclaration): string {
  const { elements } = importClause!.namedBindings as ts.NamedImports;
  const names = elements.map((one) => one.getText().replace(" as ", ": "));
  return `const { ${names.join(", ")} } = require(${moduleSpecifier.getText()});`;
}

/** One assignment for each name, which Node finds when the module is imported. */
function assigning({ exportClause, moduleSpecifier }: ts.ExportDeclaration): string {
  const from = moduleSpecifier ? `require(${moduleSpecifier.getText()}).` : "";
  return (exportClause as ts.NamedExports).elements
    .map(({ name, propertyName = name }) => `exports.${name.text} = ${from}${propertyName.text};`)
    .join("\n");
}

function namesDeclaredBy(statement: ts.Statement): string[] {
  const declarations = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement as ts.FunctionDeclaration];
  return declarations.map(({ name }) => name!.getText());
}

export function toCommonJs(text: string): string {
  const edits: Edit[] = [];
  const exported: string[] = [];
  for (const statement of parse(text).statements) {
    const [start, end] = [statement.getStart(), statement.end];
    const [keyword] = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
    if (ts.isImportDeclaration(statement)) edits.push({ start, end, text: requiring(statement) });
    else if (ts.isExportDeclaration(statement))
      edits.push({ start, end, text: assigning(statement) });
    else if (keyword?.kind === ts.SyntaxKind.ExportKeyword) {
      edits.push({ start, end: keyword.end + 1, text: "" });
      exported.push(...namesDeclaredBy(statement));
    }
  }
  const assignments = exported.map((name) => `exports.${name} = ${name};\n`);
  return `"use strict";\n\n${applyEdits(text, edits)}\n${assignments.join("")}`;
}
