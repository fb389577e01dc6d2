// Questions about the user's code that need no types.
import { ts } from "ts-morph";
import { readHeader } from "../../../header.js";

const { SyntaxKind } = ts;

export type Call = ts.CallExpression | ts.NewExpression;

export function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

/** `=`, `??=`, `||=` or `&&=`. */
export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return (
    kind === SyntaxKind.EqualsToken ||
    kind === SyntaxKind.QuestionQuestionEqualsToken ||
    kind === SyntaxKind.BarBarEqualsToken ||
    kind === SyntaxKind.AmpersandAmpersandEqualsToken
  );
}

/** An expression without the parentheses and type syntax around it. */
export function bare(node: ts.Node): ts.Node {
  const wraps =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return wraps ? bare(node.expression) : node;
}

/** An expression with the parentheses and type syntax around it. */
export function outerOf(node: ts.Node): ts.Node {
  return node.parent && bare(node.parent) === bare(node) ? outerOf(node.parent) : node;
}

/** Whether a literal is assigned to, and so takes values apart. */
export function isPattern(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return parent.left === node && parent.operatorToken.kind === SyntaxKind.EqualsToken;
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent))
    return parent.initializer === node;
  const isPart =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node);
  return isPart && isPattern(parent);
}

/** The last name in `f` or `a.b.f`. */
export function lastName(node: ts.Node): string | undefined {
  const inner = bare(node);
  if (ts.isIdentifier(inner)) return inner.text;
  return ts.isPropertyAccessExpression(inner) ? inner.name.text : undefined;
}

/** The `a` of `a.f()`. */
export function receiverOf(call: Call): ts.Expression | undefined {
  const callee = bare(call.expression);
  return ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
}

export function hasBody(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

export function isStatic(member: ts.Node): boolean {
  return (ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static) !== 0;
}

/** The expressions that a function returns. */
export function returnsOf({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (body && !ts.isBlock(body)) return [body];
  const found: ts.Expression[] = [];
  function visit(node: ts.Node): void {
    if (ts.isReturnStatement(node) && node.expression) found.push(node.expression);
    else if (!ts.isFunctionLike(node) && !ts.isExpression(node)) node.forEachChild(visit);
  }
  body?.forEachChild(visit);
  return found;
}

/** Visits every node, with no recursion: a long chain of `+` is a very deep tree. */
export function forEachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    visit(node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]!);
  }
}

/** The files of dependencies that are read as the project's own. */
export const ADOPTED = new WeakSet<ts.SourceFile>();

/** Whether a node is in a dependency or in the standard library. */
export function isInstalled(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return file.fileName.includes("/node_modules/") && !ADOPTED.has(file);
}

/** Whether a declaration is in code that can be followed: the user's, and no mere types. */
export function isWritten(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return !file.isDeclarationFile && !isInstalled(node) && !readHeader(file.text);
}

export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}

/** A function that works out its answer once for each key. */
export function memoized<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/** The same for a question to the checker, which works many of its answers out anew each time. */
export function askedOnce<K, V>(
  ask: (checker: ts.TypeChecker, key: K) => V,
): (checker: ts.TypeChecker, key: K) => V {
  const known = new WeakMap<ts.TypeChecker, (key: K) => V>();
  return (checker, key) => {
    if (!known.has(checker))
      known.set(
        checker,
        memoized((one) => ask(checker, one)),
      );
    return known.get(checker)!(key);
  };
}
