// Knows an expression again in a file that has changed. In doubt, it finds none.
import { createHash } from "node:crypto";
import { ts } from "ts-morph";
import { namesOf } from "../find/classes.js";
import { isAssignment, isCall, lastName, memoized } from "../find/syntax.js";
import type { Expression, Expressions } from "./expressions.js";
import { nameText, outermost } from "./names.js";

/** Counted from 1, with the path from the working folder. */
export interface At {
  file: string;
  line: number;
  column: number;
}

/** The texts are hashes, so that a report has none of the source in it. */
export interface Anchor {
  /** The classes and functions that it is in, and what it is given to. */
  context: string;
  statement: string;
  /** Its place among those of its context, and how many they are. */
  index: number;
  count: number;
  /** The code that those are in. */
  span: string;
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

function scopeName(node: ts.Node): string[] {
  if (!ts.isFunctionLike(node) && !ts.isClassLike(node)) return [];
  // A compiler moves a field's value into the constructor.
  if (ts.isConstructorDeclaration(node)) return [];
  if (!isCall(node.parent) || node.name) return namesOf(node).slice(0, 1);
  return [`${lastName(node.parent.expression)}()`];
}

function roleOf(node: ts.Node): string {
  const value = outermost(node);
  const { parent } = value;
  if (isAssignment(parent)) return lastName(parent.left) ?? "an item";
  if (isCall(parent)) {
    return `${lastName(parent.expression)}(${parent.arguments?.indexOf(value as ts.Expression)})`;
  }
  return nameText((parent as ts.NamedDeclaration).name) ?? "";
}

const contexts = new WeakMap<Expressions, Map<Expression, string>>();

function contextsIn(among: Expressions): Map<Expression, string> {
  if (!contexts.has(among)) {
    const pathOf: (node: ts.Node | undefined) => string = memoized((node) => {
      const scope = ts.findAncestor(node, (one) => scopeName(one).length > 0);
      return scope ? `${pathOf(scope.parent)}/${scopeName(scope)}` : "";
    });
    const of = ({ node, shape }: Expression): string =>
      hash(`${pathOf(node)} ${roleOf(node)} ${shape}`);
    contexts.set(among, new Map(among.all.map((one) => [one, of(one)])));
  }
  return contexts.get(among)!;
}

function ofContext(among: Expressions, context: string): Expression[] {
  return [...contextsIn(among)].flatMap(([one, its]) => (its === context ? one : []));
}

/** A stretch of a file, without its expressions, which apply may have edited, and what a formatter changes. */
function textHash({ file, all }: Expressions, start: number, end: number): string {
  let [text, done] = ["", start];
  for (const { node } of all) {
    if (node.end <= done || node.end > end || node.getStart() < done) continue;
    text += file.text.slice(done, node.getStart());
    done = node.end;
  }
  return hash((text + file.text.slice(done, end)).replace(/[\s;,"'()]/g, ""));
}

function statementAround(node: ts.Node): ts.Node {
  const isWhole = (one: ts.Node): boolean =>
    ts.isStatement(one) ||
    ts.isClassElement(one) ||
    ts.isParameter(one) ||
    ts.isPropertyAssignment(one);
  return ts.findAncestor(node, isWhole)!;
}

function statementOf({ node, among }: Expression): string {
  const statement = statementAround(node);
  return textHash(among, statement.getStart(), statement.end);
}

/** The whole of their function counts, since only the code around them tells them apart. */
function spanOf(twins: Expression[]): string {
  const [first, last] = [twins[0]!, twins.at(-1)!];
  const scope = ts.findAncestor(first.node, (one) => scopeName(one).length > 0);
  const start = (scope ?? statementAround(first.node)).getStart();
  return textHash(first.among, start, Math.max(scope?.end ?? 0, statementAround(last.node).end));
}

export function anchorOf(expression: Expression): Anchor {
  const context = contextsIn(expression.among).get(expression)!;
  const twins = ofContext(expression.among, context);
  const [index, count] = [twins.indexOf(expression), twins.length];
  return { context, statement: statementOf(expression), index, count, span: spanOf(twins) };
}

/** The expression with the anchor's place among as many of its context, whatever their text. */
export function findByOrder(
  { context, index, count }: Anchor,
  among: Expressions,
): Expression | undefined {
  const twins = ofContext(among, context);
  return twins.length === count ? twins[index] : undefined;
}

/** The anchor's expression, if its statement is as it was and no other could be taken for it. */
export function findAgain(anchor: Anchor, among: Expressions): Expression | undefined {
  const twins = ofContext(among, anchor.context);
  if (anchor.count > 1) {
    return twins.length > 0 && spanOf(twins) === anchor.span
      ? findByOrder(anchor, among)
      : undefined;
  }
  const alike = twins.filter((one) => statementOf(one) === anchor.statement);
  return alike.length === 1 ? alike[0] : undefined;
}
