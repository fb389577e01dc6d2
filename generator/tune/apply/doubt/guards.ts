// Whether code has dealt with every set, or every map, before it gets to a variable.
import { ts } from "ts-morph";
import type { Calls } from "../find/calls.js";
import { bare, forEachNode, hasBody, isAssignment, returnsOf } from "../find/syntax.js";

const { SyntaxKind } = ts;

function operands(node: ts.Node, operator: ts.SyntaxKind): ts.Node[] {
  const inner = bare(node);
  if (!ts.isBinaryExpression(inner) || inner.operatorToken.kind !== operator) return [inner];
  return [...operands(inner.left, operator), ...operands(inner.right, operator)];
}

function leaves(statement: ts.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  return last !== undefined && (ts.isReturnStatement(last) || ts.isThrowStatement(last));
}

function assigns(root: ts.Node, name: string): boolean {
  let found = false;
  forEachNode(root, (node) => (found ||= isAssignment(node) && node.left.getText() === name));
  return found;
}

export class Guards {
  private readonly calls: Calls;
  private readonly type: string;

  constructor(calls: Calls, type: "Set" | "Map") {
    this.calls = calls;
    this.type = type;
  }

  /** Whether a variable can be none of the type here. */
  excludes(variable: ts.Node): boolean {
    if (!ts.isIdentifier(variable)) return false;
    const name = variable.text;
    for (let node: ts.Node = variable; node.parent && !hasBody(node); node = node.parent) {
      if (ts.isIterationStatement(node, false) && assigns(node, name)) return false;
      if (!ts.isBlock(node.parent)) continue;
      for (const earlier of node.parent.statements.filter(({ end }) => end <= node.pos).reverse()) {
        const isGuard = ts.isIfStatement(earlier) && leaves(earlier.thenStatement);
        if (assigns(earlier, name)) return this.converts(earlier, name);
        if (isGuard && this.holdsForAll(earlier.expression, name)) return true;
      }
    }
    return false;
  }

  /** The project's function that a call gives the variable alone to, with the name that it has there. */
  private calleeOf(call: ts.Node, name: string): [ts.FunctionLikeDeclaration, string] | undefined {
    if (!ts.isCallExpression(call) || call.arguments[0]?.getText() !== name) return undefined;
    const [callee, another] = this.calls.targetsOf(call);
    const parameter = callee && !another && hasBody(callee) && callee.parameters[0];
    return parameter ? [callee, parameter.name.getText()] : undefined;
  }

  /** Whether a statement is `name = f(name)`, where `f` gives back no such argument as it is. */
  private converts(statement: ts.Statement, name: string): boolean {
    const assignment = ts.isExpressionStatement(statement) && statement.expression;
    if (!assignment || !isAssignment(assignment) || assignment.left.getText() !== name)
      return false;
    const [callee] = this.calleeOf(assignment.right, name) ?? [];
    const isArray = (result: ts.Node): boolean =>
      ts.isArrayLiteralExpression(result) ||
      /^(array\.?From\(|\w+\.slice\(\)$)/i.test(result.getText());
    return (
      callee !== undefined && returnsOf(callee).every((one) => isArray(one) || this.excludes(one))
    );
  }

  /** Whether a condition is true of every one of the type, lean or not. */
  private holdsForAll(condition: ts.Node, name: string, mayCall = true): boolean {
    const { type } = this;
    const truths = [`${name} instanceof ${type}`, `${name} != null`, `${name} !== null`, name];
    const isTrue = (test: ts.Node): boolean => {
      const text = test.getText().replaceAll("'", '"');
      if (truths.includes(text) || text === `typeof ${name} === "object"`) return true;
      if (text.endsWith(`toString.call(${name}) === "[object ${type}]"`)) return true;
      const [callee, its] = (mayCall && this.calleeOf(test, name)) || [];
      const results = callee ? returnsOf(callee) : [];
      return results.length === 1 && this.holdsForAll(results[0]!, its!, false);
    };
    return operands(condition, SyntaxKind.BarBarToken).some((part) =>
      operands(part, SyntaxKind.AmpersandAmpersandToken).every(isTrue),
    );
  }
}
