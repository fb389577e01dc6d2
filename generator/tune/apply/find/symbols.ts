// What the names in the user's code stand for.
import { ts } from "ts-morph";
import { askedOnce, bare, isAssignment, lastName } from "./syntax.js";

/** Where a name, or the member in `a.b`, is declared. Imports are followed. */
export const declarationsOf = askedOnce((checker, node: ts.Node): ts.Declaration[] => {
  const { parent } = node;
  const symbol =
    parent && ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(node);
  const isImport = symbol && symbol.flags & ts.SymbolFlags.Alias;
  return (isImport ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? [];
});

export const typeAt = askedOnce((checker, node: ts.Node): ts.Type =>
  checker.getTypeAtLocation(node),
);

/** Whether an identifier is the global of its name, and not one that a module declares or imports. */
export function isGlobal(checker: ts.TypeChecker, name: ts.Identifier): boolean {
  return (checker.getSymbolAtLocation(name)?.declarations ?? []).every((declaration) => {
    const file = declaration.getSourceFile();
    return file.isDeclarationFile || ts.isInterfaceDeclaration(declaration);
  });
}

function constantKey(checker: ts.TypeChecker, key: ts.Node, depth = 0): string | undefined {
  if (ts.isStringLiteralLike(key)) return key.text;
  if (ts.isCallExpression(key) && /^Symbol(\.for)?$/.test(key.expression.getText())) {
    const [text] = key.arguments;
    const description = text ? constantKey(checker, bare(text), depth + 1) : "";
    return description === undefined ? undefined : `Symbol(${description})`;
  }
  if (lastName(key) === undefined || depth > 4) return undefined;
  const [declaration] = declarationsOf(checker, key) as ts.VariableDeclaration[];
  if (!declaration?.parent || ts.isParameter(declaration)) return undefined;
  const { initializer, parent } = declaration;
  // As in `exports.key = Symbol("key")`.
  const isExport = /^exports\.\w+ = Symbol\(/.test(parent.getText()) && isAssignment(parent);
  const value = isExport ? (parent as ts.BinaryExpression).right : initializer;
  return value ? constantKey(checker, bare(value), depth + 1) : undefined;
}

/** The fields that a key in brackets may name, spelled as a report spells them. */
export function keysOf(checker: ts.TypeChecker, key: ts.Expression): string[] {
  if (ts.isNumericLiteral(key)) return [];
  const constant = constantKey(checker, bare(key));
  if (constant !== undefined) return [constant];
  const type = checker.getTypeAtLocation(key);
  return (type.isUnion() ? type.types : [type]).flatMap((one) =>
    one.isStringLiteral() ? one.value : [],
  );
}

/** The fields that the name of a member or a property may stand for. */
export function fieldsNamed(checker: ts.TypeChecker, name: ts.Node): string[] {
  if (ts.isComputedPropertyName(name)) return keysOf(checker, name.expression);
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) ? [name.text] : [];
}
