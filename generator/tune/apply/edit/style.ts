// How a file of the user's writes its imports.
import { ts } from "ts-morph";
import { forEachNode } from "../find/syntax.js";

/** The "x" of `require("x")`, `require("x").y` or `require("x")("y")`, which run none of the file's own code. */
function requireIn(node: ts.Node | undefined): ts.StringLiteralLike | undefined {
  if (node && ts.isPropertyAccessExpression(node)) return requireIn(node.expression);
  if (!node || !ts.isCallExpression(node) || !node.arguments.every(ts.isStringLiteralLike)) {
    return undefined;
  }
  const isRequire = node.expression.getText() === "require";
  return isRequire ? (node.arguments[0] as ts.StringLiteralLike) : requireIn(node.expression);
}

/** What a statement imports or requires, if it does nothing else. Of several, the project's own. */
export function specifierIn(statement: ts.Statement): ts.StringLiteralLike | undefined {
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
    return statement.moduleSpecifier as ts.StringLiteral | undefined;
  }
  if (
    ts.isImportEqualsDeclaration(statement) &&
    ts.isExternalModuleReference(statement.moduleReference)
  ) {
    return statement.moduleReference.expression as ts.StringLiteral;
  }
  if (ts.isExpressionStatement(statement)) return requireIn(statement.expression);
  if (!ts.isVariableStatement(statement)) return undefined;
  const all = statement.declarationList.declarations.map(({ initializer }) =>
    requireIn(initializer),
  );
  return all.every(Boolean)
    ? (all.find((one) => one!.text.startsWith(".")) ?? all.at(-1))
    : undefined;
}

export interface Style {
  quote: string;
  semicolon: string;
  /** What stands just inside braces. */
  padding: string;
  keyword: string;
}

export function styleOf(file: ts.SourceFile): Style {
  const found: Partial<Style> = {};
  const imports = file.statements.filter(specifierIn);
  for (const root of [...imports, file]) {
    forEachNode(root, (node) => {
      if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))
        found.quote ??= file.text[node.getStart()];
      if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node))
        found.padding ??= /^\{\S/.test(node.getText()) ? "" : " ";
      if (ts.isVariableStatement(node))
        found.keyword ??= node.declarationList.flags & ts.NodeFlags.BlockScoped ? "const" : "var";
      const takesSemicolon =
        ts.isImportDeclaration(node) ||
        ts.isVariableStatement(node) ||
        ts.isExpressionStatement(node) ||
        ts.isPropertyDeclaration(node) ||
        ts.isReturnStatement(node);
      // A file with none may still start a line with one.
      if (takesSemicolon) found.semicolon ??= /\S;$/.test(node.getText().slice(-2)) ? ";" : "";
    });
  }
  return { quote: '"', semicolon: ";", padding: " ", keyword: "const", ...found };
}
