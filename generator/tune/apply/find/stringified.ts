// A function that runs elsewhere from its text, as in a page or a worker, takes no import along.
import { ts } from "ts-morph";
import { type Flow, isNode } from "./flow.js";
import { bare, type Call, forEachNode, hasBody, isCall, lastName, receiverOf } from "./syntax.js";

/** The calls of browser drivers that take such a function. */
const SENDERS = /^(evaluate\w*|\$\$?eval|addInitScript|execute(Async)?(Script)?|waitForFunction)$/;

/** Whether a text goes straight into a log or an error, where nothing runs it. */
function isMessage(text: ts.Node): boolean {
  const { parent } = text;
  const isPart =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
  if (isPart || ts.isParenthesizedExpression(parent) || ts.isTemplateExpression(parent))
    return isMessage(parent);
  return isCall(parent) && /^console\.(error|warn)$|^\w*Error$/.test(parent.expression.getText());
}

/** What a node turns into text, or hands to a browser. */
function sentBy(node: ts.Node): readonly ts.Node[] {
  if (ts.isTemplateSpan(node))
    return ts.isTaggedTemplateExpression(node.parent.parent) ? [] : [node.expression];
  if (ts.isBinaryExpression(node))
    return /^\+=?$/.test(ts.tokenToString(node.operatorToken.kind)!) ? [node.left, node.right] : [];
  if (!isCall(node)) return [];
  const [name = "", receiver] = [lastName(node.expression), receiverOf(node)];
  if (name === "toString") return receiver ? [receiver] : [];
  if (name === "join")
    return receiver && ts.isArrayLiteralExpression(receiver) ? receiver.elements : [];
  const isSender =
    (SENDERS.test(name) && /\b(page|frame|browser|driver)/i.test(receiver?.getText() ?? "")) ||
    (name === "call" && /^Function\.prototype\.toString$/.test(receiver?.getText() ?? ""));
  return isSender || name === "String" ? (node.arguments ?? []) : [];
}

/** The functions and classes that a file sends so. `isSender` says whether a package that is called may do it. */
export function sentIn(
  file: ts.SourceFile,
  flow: Flow,
  isSender: (call: Call) => boolean,
): ts.Node[] {
  function functionsAt(value: ts.Node): ts.Node[] {
    const node = bare(value);
    if (lastName(node) === undefined) return hasBody(node) || ts.isClassLike(node) ? [node] : [];
    // A member of an unknown object is not taken for every function of its name.
    const steps = [...flow.trace(node, false)].filter(isNode);
    const members = steps
      .filter(ts.isPropertyAccessExpression)
      .flatMap((one) => flow.calls.declaredAs(one));
    return [
      ...steps,
      ...members.flatMap((one) => [...flow.trace(one, false)].filter(isNode)),
    ].filter((one) => hasBody(one) || ts.isClassLike(one));
  }
  const sent: ts.Node[] = [];
  forEachNode(file, (node) => {
    const texts = sentBy(node).flatMap(functionsAt);
    if (texts.length > 0 && !isMessage(node)) sent.push(...texts);
    if (isCall(node) && node.arguments?.length && isSender(node))
      sent.push(...node.arguments.flatMap(functionsAt));
  });
  return sent;
}
