// Where functions that the project does not define are called, under whatever name.
import { ts } from "ts-morph";
import { type Flow, isNode } from "./flow.js";
import { addTo, bare, type Call, hasBody, isWritten, lastName, receiverOf } from "./syntax.js";

export interface Use {
  call: Call;
  /** What the function is given. */
  values: readonly ts.Node[];
  /** The file that spells the function's own name. */
  file: ts.SourceFile;
}

/** Methods that call their first argument with what they are called on, or with its items. */
const FORWARDING = new Set(["map", "flatMap", "forEach", "then"]);

/** The name that a function had before this step renamed or bound it. */
function nameAt(checker: ts.TypeChecker, node: ts.Node): string | undefined {
  if (ts.isBindingElement(node)) return node.propertyName?.getText();
  if (ts.isCallExpression(node)) {
    return lastName(node.expression) === "bind" ? lastName(receiverOf(node) ?? node) : undefined;
  }
  const [binding] =
    (ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.declarations) || [];
  const isRenamed = binding && (ts.isImportSpecifier(binding) || ts.isBindingElement(binding));
  return (isRenamed ? binding.propertyName?.getText() : undefined) ?? lastName(node);
}

/** The uses of each of `names`. */
export function usesOf(flow: Flow, names: Set<string>): Map<string, Use[]> {
  const { checker, calls, stores } = flow.catalog;
  const uses = new Map<string, Use[]>();
  function note(call: Call, callee: ts.Node, values: readonly ts.Node[]): void {
    const name = lastName(callee) ?? "";
    // A method is another's alias only if something is stored under its name.
    const mayBeAlias = ts.isIdentifier(bare(callee)) || stores.has(name);
    for (const node of mayBeAlias ? [...flow.trace(callee)].filter(isNode) : [callee]) {
      const found = nameAt(checker, node);
      if (found && names.has(found))
        addTo(uses, found, { call, values, file: node.getSourceFile() });
    }
  }
  const isOwn = (call: Call): boolean =>
    flow.calls.targetsOf(call).some((target) => hasBody(target) && isWritten(target));
  for (const [name, named] of calls) {
    for (const call of named) {
      const [first] = call.arguments ?? [];
      if (!first || (names.has(name) && isOwn(call))) continue;
      note(call, call.expression, call.arguments!);
      const receiver = FORWARDING.has(name) && receiverOf(call);
      if (receiver && lastName(first)) note(call, first, [receiver]);
    }
  }
  return uses;
}
