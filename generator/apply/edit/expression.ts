import { ts } from "ts-morph";
import type { LeanEntry } from "../../sizing/lean.js";
import type { Edit } from "../../text-edits.js";
import type { Maker } from "../find/makers.js";
import { declarationsOf } from "../find/symbols.js";
import { forEachNode, isAssignment } from "../find/syntax.js";

const { TypeFlags, TypeFormatFlags } = ts;

export function isTypeScript(file: ts.SourceFile): boolean {
  return /tsx?$/.test(file.fileName);
}

/** The variable that takes its type from what is pushed to this `[]`, if there is one. */
export function evolvingVariable(
  program: ts.Program,
  node: ts.Node,
): ts.VariableDeclaration | undefined {
  const { strict = true, noImplicitAny = strict } = program.getCompilerOptions();
  if (!noImplicitAny || !ts.isArrayLiteralExpression(node) || node.elements.length > 0)
    return undefined;
  const { parent } = node;
  const isVariable = isAssignment(parent) && ts.isIdentifier(parent.left);
  const [variable] = isVariable ? declarationsOf(program.getTypeChecker(), parent.left) : [parent];
  if (!variable || !ts.isVariableDeclaration(variable)) return undefined;
  const isOpen = /^(|null|undefined|\[\s*\])$/.test(variable.initializer?.getText() ?? "");
  return isOpen && !variable.type && !ts.getJSDocType(variable) ? variable : undefined;
}

/** The items that an evolving array has where it is last used. */
function evolvedItem(checker: ts.TypeChecker, variable: ts.VariableDeclaration): string {
  let item = "any";
  forEachNode(
    ts.findAncestor(variable, (one) => ts.isBlock(one) || ts.isSourceFile(one))!,
    (node) => {
      if (!ts.isIdentifier(node) || node.text !== variable.name.getText()) return;
      if (!declarationsOf(checker, node).includes(variable)) return;
      const type = checker.getNonNullableType(checker.getTypeAtLocation(node)).getNumberIndexType();
      if (!type || type.flags & (TypeFlags.Any | TypeFlags.Never)) return;
      item = checker.typeToString(type, variable, TypeFormatFlags.NoTruncation);
    },
  );
  return item;
}

/** What a lean array has to be told so that it has the type that `[]` had. */
function typeArgument(program: ts.Program, { node, length }: Maker, entry: LeanEntry): string {
  const isGeneric = "element" in entry && entry.element === "any";
  if (!isGeneric || length > 0 || !isTypeScript(node.getSourceFile())) return "";
  const checker = program.getTypeChecker();
  const variable = evolvingVariable(program, node);
  if (variable) return `<${evolvedItem(checker, variable)}>`;
  if (checker.getContextualType(node) || (node as ts.NewExpression).typeArguments) return "";
  const { strict = true, strictNullChecks = strict } = program.getCompilerOptions();
  return strictNullChecks && ts.isArrayLiteralExpression(node) ? "<never>" : "<any>";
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
  if (ts.isArrayLiteralExpression(node)) {
    // As in `return[]`.
    const space = /[\w$]/.test(node.getSourceFile().text.charAt(start - 1)) ? " " : "";
    return [
      { start, end: start + 1, text: `${space}${callee}(` },
      { start: end - 1, end, text: ")" },
    ];
  }
  const { expression } = node;
  if (maker.type !== "Array")
    return [{ start: expression.getStart(), end: expression.end, text: name }];
  return [
    { start, end: expression.end, text: callee },
    ...(node.arguments ? [] : [{ start: end, end, text: "()" }]),
  ];
}
