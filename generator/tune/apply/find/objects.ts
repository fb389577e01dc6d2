// The expressions that make an empty object.
import { ts } from "ts-morph";
import { isGlobal } from "./symbols.js";
import { bare, isPattern } from "./syntax.js";

function isNull(node: ts.Node | undefined): boolean {
  return node !== undefined && bare(node).kind === ts.SyntaxKind.NullKeyword;
}

function isBareLiteral({ properties: [only, second] }: ts.ObjectLiteralExpression): boolean {
  if (!only || second || !ts.isPropertyAssignment(only)) return false;
  return /^["']?__proto__["']?$/.test(only.name.getText()) && isNull(only.initializer);
}

function isObjectCreate(checker: ts.TypeChecker, call: ts.CallExpression): boolean {
  const { expression: callee, arguments: values } = call;
  return (
    values.length === 1 &&
    isNull(values[0]) &&
    ts.isPropertyAccessExpression(callee) &&
    callee.name.text === "create" &&
    ts.isIdentifier(callee.expression) &&
    callee.expression.text === "Object" &&
    isGlobal(checker, callee.expression)
  );
}

/** The lean kind that can stand for a node, if that makes an empty object. */
export function objectKindOf(
  checker: ts.TypeChecker,
  node: ts.Node,
): "LeanObject" | "LeanDictionary" | undefined {
  if (ts.isCallExpression(node))
    return isObjectCreate(checker, node) ? "LeanDictionary" : undefined;
  if (!ts.isObjectLiteralExpression(node) || isPattern(node)) return undefined;
  if (node.properties.length === 0) return "LeanObject";
  return isBareLiteral(node) ? "LeanDictionary" : undefined;
}
