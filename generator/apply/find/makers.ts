import { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import { isGlobal } from "./symbols.js";
import { isCall, isStatic } from "./syntax.js";

/** An expression that makes an Array, a Set or a Map. */
export interface Maker {
  node: ts.ArrayLiteralExpression | ts.NewExpression | ts.CallExpression;
  type: ListType;
  /** Whether it is one of the lean kinds already. */
  isLean: boolean;
  /** How many items an array starts with. */
  length: number;
}

const LEAN_NAME = /^[Ll]ean(Array|Set|Map)(?:F64x)?\d+_*$/;

/** The maker that a node is, if a lean kind can take its place or has. `aliases` has the lean kinds that a config renames. */
export function makerOf(
  checker: ts.TypeChecker,
  node: ts.Node,
  aliases: Map<string, ListType>,
): Maker | undefined {
  if (ts.isArrayLiteralExpression(node)) {
    const { elements } = node;
    const isPlain = !elements.some((one) => ts.isSpreadElement(one) || ts.isOmittedExpression(one));
    return isPlain ? { node, type: "Array", isLean: false, length: elements.length } : undefined;
  }
  if (!isCall(node) || !ts.isIdentifier(node.expression)) return undefined;
  const name = node.expression.text;
  const length = node.arguments?.length ?? 0;
  const lean = aliases.get(name) ?? (LEAN_NAME.exec(name)?.[1] as ListType | undefined);
  if (lean) return { node, type: lean, isLean: true, length };
  const isBuiltIn =
    name === "Array"
      ? length === 0
      : (name === "Set" || name === "Map") && ts.isNewExpression(node);
  if (!isBuiltIn || !isGlobal(checker, node.expression)) return undefined;
  return { node, type: name as ListType, isLean: false, length };
}

/** Whether an expression is outside every function, loop and instance field. */
export function runsOnce(node: ts.Node): boolean {
  const repeats = (one: ts.Node): boolean =>
    ts.isFunctionLike(one) ||
    ts.isIterationStatement(one, false) ||
    (ts.isPropertyDeclaration(one) && !isStatic(one));
  return ts.findAncestor(node, repeats) === undefined;
}
