// Rules out, by their types, methods that a call shares only a name with.
import { ts } from "ts-morph";
import { isTypeScript } from "../edit/types.js";
import { type Call, isCall, lastName, outerOf, receiverOf } from "../find/syntax.js";

/** False if `callee` is a method of a literal which lacks a member that the call's receiver must have. */
export function mayCall(checker: ts.TypeChecker, call: Call, callee: ts.Node): boolean {
  const [name = "", receiver] = [lastName(call.expression), receiverOf(call)];
  const member = ts.isPropertyAssignment(callee.parent) ? callee.parent : callee;
  const isTyped = [call, callee].every((node) => isTypeScript(node.getSourceFile()));
  if (!receiver || !isTyped || !ts.isObjectLiteralExpression(member.parent)) return true;
  const literal = outerOf(member.parent);
  // It may be only a part of the object.
  const isMixedIn =
    isCall(literal.parent) &&
    /^(assign|extend|mixin)$/.test(lastName(literal.parent.expression) ?? "");
  const its = checker.getTypeAtLocation(literal);
  if (isMixedIn || !(its.flags & ts.TypeFlags.Object) || !its.getProperty(name)) return true;
  const wanted = checker.getNonNullableType(checker.getTypeAtLocation(receiver));
  return checker
    .getPropertiesOfType(wanted)
    .every(
      (one) =>
        one.flags & ts.SymbolFlags.Optional ||
        its.getProperties().some((has) => has.name === one.name),
    );
}
