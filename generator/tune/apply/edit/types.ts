// Keeps the type of an expression whose place a lean kind takes.
import { ts } from "ts-morph";
import type { LeanEntry } from "../../sizing/lean.js";
import type { Maker } from "../find/makers.js";
import { declarationsOf } from "../find/symbols.js";
import { forEachNode, hasBody, isAssignment, returnsOf } from "../find/syntax.js";

const { TypeFlags, TypeFormatFlags } = ts;

export function isTypeScript(file: ts.SourceFile): boolean {
  return /tsx?$/.test(file.fileName);
}

/** The variable that takes its type from what is pushed to this `[]`, if there is one. */
function evolvingVariable(program: ts.Program, node: ts.Node): ts.VariableDeclaration | undefined {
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
export function typeArgument(
  program: ts.Program,
  { node, length }: Maker,
  entry: LeanEntry,
): string {
  const isGeneric = "element" in entry && entry.element === "any";
  if (!isGeneric || length > 0 || !isTypeScript(node.getSourceFile())) return "";
  const checker = program.getTypeChecker();
  const variable = evolvingVariable(program, node);
  if (variable) return `<${evolvedItem(checker, variable)}>`;
  if (checker.getContextualType(node) || (node as ts.NewExpression).typeArguments) return "";
  const { strict = true, strictNullChecks = strict } = program.getCompilerOptions();
  return strictNullChecks && ts.isArrayLiteralExpression(node) ? "<never>" : "<any>";
}

/** Whether the compiler merges a literal's type with those beside it, as it does for no call. */
function isMerged(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isMerged(parent);
  if (ts.isReturnStatement(parent)) return returnsOf(ts.findAncestor(parent, hasBody)!).length > 1;
  const isAmongOthers = ts.isArrayLiteralExpression(parent) && parent.elements.length > 1;
  return isAmongOthers || ts.isConditionalExpression(parent);
}

/** Whether no call can be given the type that a literal has. */
export function losesType(program: ts.Program, { node, kind }: Maker): boolean {
  const file = node.getSourceFile();
  if (!isTypeScript(file)) {
    // JavaScript has no way to tell a lean array the type that an evolving `[]` ends with.
    const isChecked =
      program.getCompilerOptions().checkJs || /^\s*\/\/\s*@ts-check\b/m.test(file.text);
    return Boolean(isChecked) && evolvingVariable(program, node) !== undefined;
  }
  if (!ts.isObjectLiteralExpression(node) || program.getTypeChecker().getContextualType(node))
    return false;
  // A lean dictionary is `any`, as `Object.create(null)` is.
  return kind === "LeanDictionary" || isMerged(node);
}
