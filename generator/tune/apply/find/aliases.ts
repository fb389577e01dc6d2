// Whether a name stands for Array, Set or Map, and can stand for nothing else.
import { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import type { Catalog } from "./catalog.js";
import { declarationsOf, isGlobal } from "./symbols.js";
import { bare, isAssignment, lastName } from "./syntax.js";

const MAX_STEPS = 8;

function asType(name: string | undefined): ListType | undefined {
  return name === "Array" || name === "Set" || name === "Map" ? name : undefined;
}

function isGlobalObject({ checker }: Catalog, expression: ts.Node | undefined): boolean {
  const node = expression && bare(expression);
  return (
    node !== undefined &&
    ts.isIdentifier(node) &&
    /^(globalThis|global|window|self)$/.test(node.text) &&
    isGlobal(checker, node)
  );
}

function isExports(node: ts.Node): boolean {
  return /^(module\.)?exports$/.test(node.getText());
}

/** The one value that a declaration ever has. A property counts only if it is a module's export. */
function valueOf({ assigned, stores }: Catalog, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(node)) return assigned.has(node) ? undefined : node.initializer;
  if (ts.isExportAssignment(node)) return node.expression;
  const isSetOnce = (name: ts.Node): boolean => stores.get(name.getText())?.length === 1;
  if (ts.isPropertyAccessExpression(node) && isAssignment(parent)) {
    return isExports(node.expression) && isSetOnce(node.name) ? parent.right : undefined;
  }
  if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return undefined;
  const holder = parent.parent;
  if (!isAssignment(holder) || !isExports(holder.left) || !isSetOnce(node.name)) return undefined;
  return ts.isPropertyAssignment(node) ? node.initializer : node.name;
}

/** To the checker, the `Set` of `module.exports = { Set }` is the export itself, which leads nowhere. */
function exportOfGlobal(checker: ts.TypeChecker, name: ts.Node): ts.Declaration[] {
  const symbol = checker.getSymbolAtLocation(name);
  const isImport = symbol && symbol.flags & ts.SymbolFlags.Alias;
  return (isImport && checker.getImmediateAliasedSymbol(symbol)?.declarations) || [];
}

/** What `typeof` is compared with, if that is plain to see. */
function typeNameIn(catalog: Catalog, side: ts.Node): string | undefined {
  const [declaration, another] = ts.isIdentifier(side) ? declarationsOf(catalog.checker, side) : [];
  const value = (declaration && !another && valueOf(catalog, declaration)) || side;
  if (ts.isStringLiteralLike(value)) return value.text;
  return value.getText() === "typeof undefined" ? "undefined" : undefined;
}

/** The branch of `typeof Set !== "undefined" ? Set : Fallback` that every engine of ES2015 takes. */
function branchTaken(catalog: Catalog, node: ts.ConditionalExpression): ts.Node | undefined {
  const test = bare(node.condition);
  if (!ts.isBinaryExpression(test)) return undefined;
  const sides = [test.left, test.right];
  const [asked, operator] = [sides.find(ts.isTypeOfExpression), test.operatorToken.getText()];
  const name = asked && bare(asked.expression);
  if (!name || !/^[=!]==?$/.test(operator) || !ts.isIdentifier(name)) return undefined;
  const expected = typeNameIn(
    catalog,
    sides.find((side) => side !== asked)!,
  );
  if (!asType(name.text) || !isGlobal(catalog.checker, name) || !expected) return undefined;
  return (expected === "function") === operator.startsWith("=") ? node.whenTrue : node.whenFalse;
}

export function builtInNamed(catalog: Catalog, name: ts.Node, steps = 0): ListType | undefined {
  const { checker, assigned } = catalog;
  const node = bare(name);
  if (steps > MAX_STEPS) return undefined;
  const branch = ts.isConditionalExpression(node) && branchTaken(catalog, node);
  if (branch) return builtInNamed(catalog, branch, steps + 1);
  // As in `globalThis.Set || Fallback`.
  if (ts.isBinaryExpression(node) && /^(\|\||\?\?)$/.test(node.operatorToken.getText()))
    return builtInNamed(catalog, node.left, steps + 1);
  if (lastName(node) === undefined) return undefined;
  const declared = declarationsOf(checker, node);
  const declarations = declared.length > 0 ? declared : exportOfGlobal(checker, node);
  if (ts.isPropertyAccessExpression(node)) {
    if (isGlobalObject(catalog, node.expression)) return asType(node.name.text);
  } else if (
    !ts.isShorthandPropertyAssignment(node.parent) &&
    isGlobal(checker, node as ts.Identifier)
  ) {
    return asType(lastName(node));
  }
  // An import or a shorthand may lead straight to the standard library.
  const inLibrary = declarations.find((one) =>
    /\/lib\.[\w.]*d\.ts$/.test(one.getSourceFile().fileName),
  );
  if (inLibrary)
    return ts.isSourceFile(inLibrary.parent) || ts.isVariableDeclaration(inLibrary)
      ? asType(ts.getNameOfDeclaration(inLibrary)?.getText())
      : undefined;

  const [declaration, another] = declarations.filter(
    (one) => !ts.isTypeAliasDeclaration(one) && !ts.isInterfaceDeclaration(one),
  );
  if (!declaration || another) return undefined;
  if (ts.isBindingElement(declaration)) {
    const { parent, initializer, propertyName, name } = declaration;
    const isPlain =
      !initializer && !assigned.has(declaration) && ts.isVariableDeclaration(parent.parent);
    return isPlain && isGlobalObject(catalog, parent.parent.initializer)
      ? asType((propertyName ?? name).getText())
      : undefined;
  }
  const value = valueOf(catalog, declaration);
  return value && builtInNamed(catalog, value, steps + 1);
}
