// An edit of `new Bag()` may leave the import of `Bag` unused, which a linter would report.
import { ts } from "ts-morph";
import type { Edit } from "../../../text-edits.js";
import type { Maker } from "../find/makers.js";
import { addTo, forEachNode, isCall } from "../find/syntax.js";

function isEvaluated(name: ts.Node): boolean {
  const { parent } = name;
  return (isCall(parent) || ts.isPropertyAccessExpression(parent)) && parent.expression === name;
}

function cut(start: number, end: number): Edit {
  return { start, end, text: "" };
}

/** The edits that leave only the `kept` names of an import. Its module is still loaded. */
function keeping(clause: ts.ImportClause, kept: ts.Identifier[]): Edit[] {
  const { name, namedBindings: list, parent } = clause;
  if (kept.length === 0) return [cut(clause.getStart(), parent.moduleSpecifier.getStart())];
  const edits = name && !kept.includes(name) ? [cut(name.getStart(), list!.getStart())] : [];
  if (!list || !ts.isNamedImports(list)) return edits;
  const { elements } = list;
  const last = elements.findLastIndex((one) => kept.includes(one.name));
  if (last < 0) {
    // In `import a,{b}from`, only the braces part the name from the keyword.
    const gap = /\s/.test(parent.getSourceFile().text[list.end]!) ? "" : " ";
    return [{ start: name!.end, end: list.end, text: gap }];
  }
  for (const [index, one] of elements.slice(0, last).entries()) {
    if (!kept.includes(one.name)) edits.push(cut(one.getStart(), elements[index + 1]!.getStart()));
  }
  return [...edits, cut(elements[last]!.end, elements.at(-1)!.end)];
}

/** Takes out the imported names that only these makers use. */
export function unusedImportEdits(file: ts.SourceFile, makers: Maker[]): Edit[] {
  const callees = new Set<ts.Node>(
    makers.flatMap(({ node }) => (isCall(node) ? node.expression : [])),
  );
  const uses = new Map<string, ts.Node[]>();
  for (const statement of file.statements.filter((one) => !ts.isImportDeclaration(one))) {
    forEachNode(statement, (node) => ts.isIdentifier(node) && addTo(uses, node.text, node));
  }
  return file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause: clause }) => {
    const list = clause?.namedBindings;
    const bindings = list ? (ts.isNamedImports(list) ? list.elements : [list]) : [];
    const names = [clause?.name ?? [], bindings.map(({ name }) => name)].flat();
    const kept = names.filter(({ text }) => !uses.get(text)?.every((use) => callees.has(use)));
    // A compiler drops an import of which only types are left, and its module with it.
    const isLoaded =
      kept.length === 0 || kept.some(({ text }) => uses.get(text)?.some(isEvaluated));
    return kept.length < names.length && isLoaded ? keeping(clause!, kept) : [];
  });
}
