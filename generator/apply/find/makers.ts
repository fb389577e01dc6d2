import { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import { builtInNamed } from "./aliases.js";
import type { Catalog } from "./catalog.js";
import { isCall, isPattern, isStatic } from "./syntax.js";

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

/** What the lean kind of this name stands for. `renamed` has those that a config names otherwise. */
export function leanTypeOf(name: string, renamed: Map<string, ListType>): ListType | undefined {
  return renamed.get(name) ?? (LEAN_NAME.exec(name)?.[1] as ListType | undefined);
}

/** The maker that a node is, if a lean kind can take its place or has. */
export function makerOf(
  catalog: Catalog,
  node: ts.Node,
  renamed: Map<string, ListType>,
): Maker | undefined {
  if (ts.isArrayLiteralExpression(node)) {
    const { elements } = node;
    const isPlain = !elements.some((one) => ts.isSpreadElement(one) || ts.isOmittedExpression(one));
    return isPlain && !isPattern(node)
      ? { node, type: "Array", isLean: false, length: elements.length }
      : undefined;
  }
  if (!isCall(node)) return undefined;
  const name = ts.isIdentifier(node.expression) ? node.expression.text : "";
  const length = node.arguments?.length ?? 0;
  const lean = leanTypeOf(name, renamed);
  if (lean) return { node, type: lean, isLean: true, length };
  if (!ts.isNewExpression(node) && name !== "Array") return undefined;
  const type = builtInNamed(catalog, node.expression);
  return type && (type !== "Array" || length === 0)
    ? { node, type, isLean: false, length }
    : undefined;
}

/** Whether an expression is outside every function, loop and instance field. */
export function runsOnce(node: ts.Node): boolean {
  const repeats = (one: ts.Node): boolean =>
    ts.isFunctionLike(one) ||
    ts.isIterationStatement(one, false) ||
    (ts.isPropertyDeclaration(one) && !isStatic(one));
  return ts.findAncestor(node, repeats) === undefined;
}
