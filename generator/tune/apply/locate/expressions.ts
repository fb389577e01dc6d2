// The expressions of a file that a site of profile's report may be.
import { ts } from "ts-morph";
import { STANDS_FOR } from "../../sizing/lean.js";
import type { SiteType } from "../../sizing/native.js";
import { leanKindOf, type LeanNames } from "../find/makers.js";
import { forEachNode, isCall, lastName } from "../find/syntax.js";

/** `new` is that of any class but Array, since a Set or Map may go by any name. */
export type Shape = "array" | "new" | "object";

export interface Expression {
  node: ts.Expression;
  shape: Shape;
  /** Counted from 1. */
  line: number;
  column: number;
  among: Expressions;
}

function shapeFor(type: SiteType): Shape[] {
  if (type === "Object") return ["object"];
  return type === "Array" ? ["array", "new"] : ["new"];
}

export function parse(file: string, text: string): ts.SourceFile {
  return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** An edit of apply's leaves the shape as it was, so that the others of the file are still found. */
function shapeOf(node: ts.Node, leanNames: LeanNames): Shape | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements.length <= 1 ? "array" : undefined;
  if (ts.isObjectLiteralExpression(node)) return node.properties.length <= 1 ? "object" : undefined;
  if (!isCall(node) || (node.arguments?.length ?? 0) > 1) return undefined;
  const name = lastName(node.expression) ?? "";
  const lean = leanKindOf(name, leanNames);
  if (name === "Array" || lean === "LeanArray") return "array";
  if (lean && STANDS_FOR[lean] === "Object") return "object";
  if (ts.isNewExpression(node)) return "new";
  return node.arguments[0]?.kind === ts.SyntaxKind.NullKeyword ? "object" : undefined;
}

export class Expressions {
  readonly file: ts.SourceFile;
  /** The lean kinds that a config renames. */
  readonly leanNames: LeanNames;
  /** In the order of the text, an outer one before those in it. */
  readonly all: Expression[] = [];

  constructor(file: ts.SourceFile, leanNames: LeanNames = new Map()) {
    this.file = file;
    this.leanNames = leanNames;
    forEachNode(file, (node) => {
      const shape = shapeOf(node, leanNames);
      if (!shape) return;
      const { line, character } = file.getLineAndCharacterOfPosition(node.getStart(file));
      const place = { line: line + 1, column: character + 1 };
      this.all.push({ node: node as ts.Expression, shape, ...place, among: this });
    });
  }

  onLine(line: number, type: SiteType): Expression[] {
    return this.all.filter((one) => one.line === line && shapeFor(type).includes(one.shape));
  }

  at(line: number, column: number, type: SiteType): Expression | undefined {
    return this.onLine(line, type).findLast((one) => one.column === column);
  }
}
