// Comments that keep a project's linters from reporting code that nobody there edits.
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
  "correctness/noUnusedVariables": (node) => isMerged(node) && !node.getText().startsWith("export"),
  "complexity/noArguments": (node) => ts.isIdentifier(node) && node.text === "arguments",
  "complexity/useLiteralKeys": (node) =>
    ts.isElementAccessExpression(node) && ts.isStringLiteral(node.argumentExpression),
  "complexity/noThisInStatic": (node) =>
    node.kind === ts.SyntaxKind.ThisKeyword && isInStatic(node),
  "complexity/noUselessEmptyExport": (node) =>
    ts.isNamedExports(node) && node.elements.length === 0,
  "suspicious/noRedundantUseStrict": (node) =>
    ts.isStringLiteral(node) && node.text === "use strict",
  "complexity/useArrowFunction": (node) =>
    ts.isFunctionExpression(node) && !/\bthis\b/.test(node.getText()),
  // Iterators reach some private methods, by brackets, that the class itself does not call.
  "correctness/noUnusedPrivateClassMembers": (node) =>
    ts.isMethodDeclaration(node) &&
    (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0 &&
    !node.getSourceFile().text.includes(`.${node.name.getText()}`),
};

/**
 * ESLint is switched off, since a project may have any rules. The first rules here would report the
 * line above that directive. The last one always reports, so that the directive is never unused.
 */
const ESLINT = `/* eslint-disable */
/* eslint max-len: 0, strict: 0, @stylistic/max-len: 0, unicorn/filename-case: 0, no-restricted-syntax: [1, "Program > *"] */
`;

/** A module's text, under the directives that it needs. */
export function withLintDirectives(text: string): string {
  const nodes: ts.Node[] = [];
  walk(parse(text), (node) => nodes.push(node));
  const rules = Object.keys(BIOME).filter((rule) => nodes.some(BIOME[rule]!));
  const biome = `// biome-ignore-all ${rules.map((rule) => `lint/${rule}`).join(" ")}: generated\n`;
  return `${ESLINT}${rules.length > 0 ? biome : ""}${text.trimStart()}`;
}
