import { ts } from "ts-morph";

/** Doc comments stay text, since parsing them is slow and nothing reads them. */
const PARSING: ts.CreateSourceFileOptions = {
  languageVersion: ts.ScriptTarget.Latest,
  jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
};

export function parse(text: string): ts.SourceFile {
  return ts.createSourceFile("module.ts", text, PARSING, true);
}

/** Visits the compiler's own nodes, which is many times faster than wrapping each one. */
export function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  node.forEachChild((child) => walk(child, visit));
}

/** The names that are declared or referred to under `root`. Property names do not count. */
export function namesIn(root: ts.Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    if (!ts.isIdentifier(node)) return;
    const { parent } = node;
    const isMember =
      ts.isPropertyAccessExpression(parent) ||
      ts.isClassElement(parent) ||
      ts.isPropertyAssignment(parent);
    if (!isMember || parent.name !== node) names.add(node.text);
  });
  return names;
}
