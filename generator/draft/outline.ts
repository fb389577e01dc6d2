// A module as parts that can be dropped: its declarations, and the members of its main classes.
import { ts } from "ts-morph";
import { applyEdits, type Edit } from "../text-edits.js";
import { namesIn, parse, walk } from "./syntax.js";

export interface Part {
  /** What it declares. A member's name has a dot before it, as in `.push` and `.iterator`. */
  name: string;
  /** With the comments and blank lines before it. */
  text: string;
  /** The names that it refers to, in the same form. */
  uses: Set<string>;
}

export interface Member extends Part {
  /** `fixed` is for what others rely on: the constructor, an index signature, a protected hook. */
  access: "public" | "private" | "fixed";
}

export interface Declaration extends Part {
  exported: boolean;
  isType: boolean;
  /** For the first class and exported ones, whose `text` then ends at its opening brace. */
  members?: Member[];
}

export interface Outline {
  /** Whether each imported name is imported as a type. */
  imports: Map<string, boolean>;
  /** A comment about the whole module. */
  preamble: string;
  declarations: Declaration[];
}

function has(node: ts.Node, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & flag) !== 0;
}

/** The member that a node reaches: one of `this` or of the class, or an internal one of anything. */
function memberUsed(node: ts.Node, className: string): string | undefined {
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const name = ts.isPropertyAccessExpression(key) ? key.name.text : (key as ts.Identifier).text;
  const target = node.expression;
  const own =
    target.kind === ts.SyntaxKind.ThisKeyword || (target as ts.Identifier).text === className;
  return own || name?.startsWith("$") ? name : undefined;
}

function usesOf(root: ts.Node, className?: string): Set<string> {
  const uses = namesIn(root);
  walk(root, (node) => {
    const member = memberUsed(node, className ?? "");
    if (member && (className || member.startsWith("$"))) uses.add(`.${member}`);
  });
  return uses;
}

/** Small capacities leave parameters unused, which strict projects refuse without a `_`. */
function textOf(member: ts.ClassElement): string {
  const edits: Edit[] = [];
  if (ts.isMethodDeclaration(member) && member.body && member.parameters.length > 0) {
    const used = namesIn(member.body);
    for (const { name } of member.parameters) {
      if (/^(_|this$)/.test(name.getText()) || used.has(name.getText())) continue;
      const start = name.getStart() - member.pos;
      edits.push({ start, end: start, text: "_" });
    }
  }
  return applyEdits(member.getFullText(), edits);
}

function memberOf(node: ts.ClassElement, className: string): Member {
  const name = node.name?.getText().replace(/^\[(?:Symbol\.)?([\w$]+)\]$/, "$1");
  const fixed = name === undefined || has(node, ts.ModifierFlags.Protected);
  const access = fixed ? "fixed" : has(node, ts.ModifierFlags.Private) ? "private" : "public";
  return { name: `.${name ?? ""}`, text: textOf(node), uses: usesOf(node, className), access };
}

function declarationOf(node: ts.Statement, isFirstClass: boolean): Declaration {
  const named = ts.isVariableStatement(node) ? node.declarationList.declarations[0]! : node;
  const name = (named as ts.NamedDeclaration).name!.getText();
  const exported = has(named, ts.ModifierFlags.Export);
  const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  if (!(exported || isFirstClass) || !ts.isClassDeclaration(node)) {
    return { name, exported, isType, text: node.getFullText(), uses: usesOf(node) };
  }
  const text = node.getSourceFile().text.slice(node.pos, node.members.pos);
  const head = [...(node.heritageClauses ?? []), ...(node.typeParameters ?? [])];
  const uses = new Set(head.flatMap((part) => [...namesIn(part)]));
  const members = node.members.map((member) => memberOf(member, name));
  return { name, exported, isType, text, uses, members };
}

function importsOf({ importClause }: ts.ImportDeclaration): [name: string, isType: boolean][] {
  const { elements } = importClause!.namedBindings as ts.NamedImports;
  return elements.map((one) => [
    (one.propertyName ?? one.name).text,
    ts.isTypeOnlyImportDeclaration(one),
  ]);
}

/** Each statement must be an import by name, or declare one name. */
export function outline(text: string): Outline {
  const file = parse(text);
  const imports = new Map(file.statements.filter(ts.isImportDeclaration).flatMap(importsOf));
  const statements = file.statements.filter((node) => !ts.isImportDeclaration(node));
  const firstClass = statements.find(ts.isClassDeclaration);
  const declarations = statements.map((node) => declarationOf(node, node === firstClass));
  const first = declarations[0]!;
  const preamble = /^\s*(\/\/.*\n)+(?=\n)/.exec(first.text)?.[0] ?? "";
  first.text = first.text.slice(preamble.length);
  return { imports, preamble, declarations };
}
