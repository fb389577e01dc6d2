import { Project, type SourceFile, ts } from "ts-morph";

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });

/** Parses a module for `read`, and then forgets it, so that memory does not grow with the output. */
export function withSyntax<T>(text: string, read: (file: SourceFile) => T): T {
  const file = project.createSourceFile("module.ts", text, { overwrite: true });
  try {
    return read(file);
  } finally {
    project.removeSourceFile(file);
  }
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
