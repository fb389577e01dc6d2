import { ts } from "ts-morph";
import { type LeanKind, STANDS_FOR } from "../../sizing/lean.js";
import type { SiteType } from "../../sizing/native.js";
import { builtInNamed } from "./aliases.js";
import type { Catalog } from "./catalog.js";
import { objectKindOf } from "./objects.js";
import { isCall, isPattern, isStatic } from "./syntax.js";

/** An expression that makes an Array, a Set, a Map or an empty object. */
export interface Maker {
  node:
    ts.ArrayLiteralExpression | ts.ObjectLiteralExpression | ts.NewExpression | ts.CallExpression;
  type: SiteType;
  /** The lean kind that can take its place, and whether it has. */
  kind: LeanKind;
  isLean: boolean;
  /** How many items an array starts with. */
  length: number;
}

/** The lean kinds of a config, by their names. */
export type LeanNames = Map<string, LeanKind>;

const LEAN_NAME = /^[Ll]ean(Array|Set|Map|Object|Dictionary)(?:F64x)?\d+_*$/;

/** The lean kind of this name. `renamed` has those that a config names otherwise. */
export function leanKindOf(name: string, renamed: LeanNames): LeanKind | undefined {
  const stem = LEAN_NAME.exec(name)?.[1];
  return renamed.get(name) ?? (stem === undefined ? undefined : (`Lean${stem}` as LeanKind));
}

/** Whether its lean kind is an imitation. The others give the engine's own. */
export function isKeyed({ type }: Maker): boolean {
  return type === "Set" || type === "Map";
}

/** In `new [].constructor()`, a call in the literal's place would take the `new` for itself. */
function isUnderNew(node: ts.Node): boolean {
  const { parent } = node;
  if ((parent as ts.NewExpression).expression !== node) return false;
  const isMember = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  return ts.isNewExpression(parent) || (isMember && isUnderNew(parent));
}

/** The maker that a node is, if a lean kind can take its place or has. */
export function makerOf(catalog: Catalog, node: ts.Node, renamed: LeanNames): Maker | undefined {
  const of = (kind: LeanKind, length = 0, isLean = false): Maker | undefined =>
    isUnderNew(node)
      ? undefined
      : { node: node as Maker["node"], type: STANDS_FOR[kind], kind, isLean, length };
  const objectKind = objectKindOf(catalog.checker, node);
  if (objectKind) return of(objectKind);
  if (ts.isArrayLiteralExpression(node)) {
    const { elements } = node;
    const isPlain = !elements.some((one) => ts.isSpreadElement(one) || ts.isOmittedExpression(one));
    return isPlain && !isPattern(node) ? of("LeanArray", elements.length) : undefined;
  }
  if (!isCall(node)) return undefined;
  const name = ts.isIdentifier(node.expression) ? node.expression.text : "";
  const length = node.arguments?.length ?? 0;
  const lean = leanKindOf(name, renamed);
  if (lean) return of(lean, length, true);
  if (!ts.isNewExpression(node) && name !== "Array") return undefined;
  const type = builtInNamed(catalog, node.expression);
  return type && (type !== "Array" || length === 0) ? of(`Lean${type}`, length) : undefined;
}

/** Whether an expression is outside every function, loop and instance field. */
export function runsOnce(node: ts.Node): boolean {
  const repeats = (one: ts.Node): boolean =>
    ts.isFunctionLike(one) ||
    ts.isIterationStatement(one, false) ||
    (ts.isPropertyDeclaration(one) && !isStatic(one));
  return ts.findAncestor(node, repeats) === undefined;
}
