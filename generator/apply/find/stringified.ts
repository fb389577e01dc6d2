// A function that runs elsewhere from its text, as in a page or a worker, takes no import along.
import { ts } from "ts-morph";
import { namesOf } from "./classes.js";
import { bare, forEachNode, hasBody, isCall, lastName, memoized, receiverOf } from "./syntax.js";

/** The calls of browser drivers that take such a function. */
const SENDERS = /^(evaluate\w*|\$\$?eval|addInitScript|execute(Async)?(Script)?|waitForFunction)$/;

/** What a node turns into text, or hands to a browser. */
function sentBy(node: ts.Node): readonly ts.Node[] {
  if (ts.isTemplateSpan(node)) return [node.expression];
  if (!isCall(node)) return [];
  const name = lastName(node.expression) ?? "";
  if (name === "toString") return [receiverOf(node) ?? []].flat();
  const isSender =
    SENDERS.test(name) && /\b(page|frame|browser|driver)/i.test(receiverOf(node)?.getText() ?? "");
  return isSender || name === "String" ? (node.arguments ?? []) : [];
}

/** Gives a function that says whether an expression is in a function that its own file sends so. */
export function textSenders(): (node: ts.Node) => boolean {
  const sentIn = memoized((file: ts.SourceFile) => {
    const sent = new Set<ts.Node | string>();
    forEachNode(file, (node) => {
      for (const value of sentBy(node).map(bare))
        sent.add(ts.isIdentifier(value) ? value.text : value);
    });
    return sent;
  });
  return (node) => {
    const sent = sentIn(node.getSourceFile());
    // A member cannot be named by an identifier alone.
    const isNamed = (one: ts.Node): boolean =>
      !ts.isClassElement(one) &&
      !ts.isPropertyAssignment(one.parent) &&
      namesOf(one).some((name) => sent.has(name));
    const isSent = (one: ts.Node): boolean =>
      (hasBody(one) || ts.isClassLike(one)) && (sent.has(one) || isNamed(one));
    return ts.findAncestor(node, isSent) !== undefined;
  };
}
