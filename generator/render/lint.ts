// Comments that switch off the lint rules which generated code breaks on purpose.
import { ts } from "ts-morph";
import { parse, walk } from "../draft/syntax.js";

type Test = (node: ts.Node) => boolean;

function isInStatic(node: ts.Node): boolean {
  const member = ts.findAncestor(node, ts.isClassElement);
  return (
    member !== undefined && (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0
  );
}

function isEmptyObjectType(node: ts.Node): boolean {
  return ts.isTypeLiteralNode(node) && node.members.length === 0;
}

function isAny(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.AnyKeyword;
}

/** An interface gives a lean class its fields, since Babel 7 refuses `declare`. */
function isMerged(node: ts.Node): boolean {
  return (
    ts.isInterfaceDeclaration(node) && node.getSourceFile().text.includes(`class ${node.name.text}`)
  );
}

/** Biome reports a suppression that is not needed, so each of these tests must be exact. */
const BIOME: Record<string, Test> = {
  "style/noNonNullAssertion": ts.isNonNullExpression,
  "complexity/noBannedTypes": isEmptyObjectType,
  "suspicious/noExplicitAny": isAny,
  "suspicious/noUnsafeDeclarationMerging": isMerged,
  "complexity/noArguments": (node) => ts.isIdentifier(node) && node.text === "arguments",
  "complexity/useLiteralKeys": (node) =>
    ts.isElementAccessExpression(node) && ts.isStringLiteral(node.argumentExpression),
  "complexity/noThisInStatic": (node) =>
    node.kind === ts.SyntaxKind.ThisKeyword && isInStatic(node),
  "complexity/noUselessEmptyExport": (node) =>
    ts.isNamedExports(node) && node.elements.length === 0,
  // The compiler writes CommonJS exports so.
  "complexity/useArrowFunction": (node) =>
    ts.isFunctionExpression(node) && !/\bthis\b/.test(node.getText()),
  // Iterators reach some private methods, by brackets, that the class itself does not call.
  "correctness/noUnusedPrivateClassMembers": (node) =>
    ts.isMethodDeclaration(node) &&
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0 &&
    !node.getSourceFile().text.includes(`.${node.name.getText()}`),
};

/** These need types to decide, so a test only says whether a rule could apply. */
const TYPESCRIPT_ESLINT: Record<string, Test> = {
  "no-non-null-assertion": ts.isNonNullExpression,
  "no-unsafe-declaration-merging": isMerged,
  // A lean object has the type of what it stands for.
  "no-empty-object-type": isEmptyObjectType,
  "no-explicit-any": isAny,
  // Callers in JavaScript are not held to the types.
  "no-unnecessary-condition": (node) =>
    node.kind === ts.SyntaxKind.QuestionDotToken || node.kind === ts.SyntaxKind.NullKeyword,
  // Other `lib` settings and strictness flags need the assertions.
  "no-unnecessary-type-assertion": (node) =>
    ts.isNonNullExpression(node) ||
    (ts.isAsExpression(node) && ts.findAncestor(node, ts.isClassElement) !== undefined),
  // Small capacities leave parameters unused.
  "no-unused-vars": (node) => ts.isParameter(node) && /^_\w/.test(node.name.getText()),
  "no-extraneous-class": (node) => ts.isClassExpression(node) && !node.heritageClauses,
  // Records join as plain objects do.
  "no-base-to-string": (node) => ts.isIdentifier(node) && node.text === "toRecord",
  "restrict-template-expressions": (node) =>
    ts.isTemplateSpan(node) && !ts.isCallExpression(node.expression),
};

/** A module's text, under the directives that it needs. */
export function withLintDirectives(text: string, language: "ts" | "js"): string {
  const nodes: ts.Node[] = [];
  walk(parse(text), (node) => nodes.push(node));
  const broken = (rules: Record<string, Test>): string[] =>
    Object.keys(rules).filter((rule) => nodes.some(rules[rule]!));

  const biome = broken(BIOME).map((rule) => `lint/${rule}`);
  const eslint = language === "ts" ? broken(TYPESCRIPT_ESLINT) : [];
  const lines = [
    biome.length > 0 && `// biome-ignore-all ${biome.join(" ")}: generated\n`,
    eslint.length > 0 &&
      `/* eslint ${eslint.map((rule) => `@typescript-eslint/${rule}: off`).join(", ")} */\n`,
  ];
  return lines.filter(Boolean).join("") + text.trimStart();
}
