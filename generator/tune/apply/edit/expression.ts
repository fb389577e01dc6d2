import { ts } from "ts-morph";
import type { LeanEntry } from "../../sizing/lean.js";
import type { Edit } from "../../../text-edits.js";
import { isKeyed, type Maker } from "../find/makers.js";
import { typeArgument } from "./types.js";

/** A call in the place of an empty object. The comments and line breaks in it stay. */
function objectEdit(node: ts.Node, call: string): Edit {
  const { parent } = node;
  const isArrowBody =
    ts.isArrowFunction(parent.parent) && parent.getFullText().trim() === `(${node.getText()})`;
  const whole = isArrowBody ? parent : node;
  const kept = node.getText().match(/\/\*[^]*?\*\/|\/\/.*|[\r\n]\s*/g) ?? [];
  return { start: whole.getStart(), end: whole.end, text: `${call}(${kept.join("")})` };
}

/** The edits that put the lean kind called `name` in a maker's place. What is inside it stays. */
export function expressionEdits(
  program: ts.Program,
  maker: Maker,
  entry: LeanEntry,
  name: string,
): Edit[] {
  const { node } = maker;
  const start = node.getStart();
  const { end } = node;
  const callee = name + typeArgument(program, maker, entry);
  // As in `return[]`.
  const space = /[\w$]/.test(node.getSourceFile().text.charAt(start - 1)) ? " " : "";
  if (maker.type === "Object" || ts.isObjectLiteralExpression(node))
    return [objectEdit(node, space + callee)];
  if (ts.isArrayLiteralExpression(node)) {
    return [
      { start, end: start + 1, text: `${space}${callee}(` },
      { start: end - 1, end, text: ")" },
    ];
  }
  const { expression } = node;
  if (isKeyed(maker)) return [{ start: expression.getStart(), end: expression.end, text: name }];
  return [
    { start, end: expression.end, text: callee },
    ...(node.arguments ? [] : [{ start: end, end, text: "()" }]),
  ];
}
