// Which edited sets and maps the users of a package could get hold of. Their code is out of sight.
import { ts } from "ts-morph";
import { readManifest } from "../../../manifest.js";
import { isClass } from "../find/classes.js";
import type { Maker } from "../find/makers.js";
import { forEachNode, hasBody, isAssignment, isCall, returnsOf } from "../find/syntax.js";
import type { Project } from "../project/project.js";
import type { Causes } from "./causes.js";
import { DEEP, demands } from "./demands.js";
import { Graph } from "./graph.js";

export function isInstallable(root: string): boolean {
  const fields = readManifest(root)?.fields ?? {};
  const hasEntry = ["main", "exports", "module", "files", "version"].some((key) => key in fields);
  return fields.name !== undefined && fields.private !== true && hasEntry;
}

/** What a node may hand to another module: any export, any method's result, and the arguments of a callback. */
function offeredBy(node: ts.Node, checker: ts.TypeChecker): readonly ts.Node[] {
  if (ts.isExportAssignment(node)) return [node.expression];
  if (ts.isExportSpecifier(node))
    return checker.getExportSpecifierLocalTargetSymbol(node)?.declarations ?? [];
  if (isAssignment(node))
    return /^(module\.)?exports\b/.test(node.left.getText()) ? [node.right] : [];
  if (isCall(node)) {
    const isCallback = checker
      .getSymbolAtLocation(node.expression)
      ?.declarations?.some(ts.isParameter);
    return isCallback ? (node.arguments ?? []) : [];
  }
  const isDeclared =
    ts.isVariableDeclaration(node) || ts.isClassLike(node) || ts.isFunctionDeclaration(node);
  if (isDeclared) return ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export ? [node] : [];
  const isMethod = ts.isMethodDeclaration(node) || ts.isGetAccessor(node);
  return isMethod && !ts.isPrivateIdentifier(node.name) ? returnsOf(node) : [];
}

/** Those of `makers` whose collections may be exported, or `undefined` if that cannot be told. */
export function exposed(project: Project, causes: Causes, makers: Maker[]): Maker[] | undefined {
  let isWhole = true;
  const ask = (demand: Parameters<Causes["of"]>[0]): ReturnType<Causes["of"]> => {
    const [subject] = demand;
    // Whoever has a function can call it, and whoever has a class can make one.
    const results = "kind" in subject && hasBody(subject) ? demands(returnsOf(subject), DEEP) : [];
    const fields = "kind" in subject && isClass(subject) ? causes.ofClass(subject, 3) : [];
    return [...causes.of(demand), ...results, ...fields];
  };
  const graph = new Graph({ of: ask }, () => (isWhole = false));
  const checker = project.program.getTypeChecker();
  for (const file of project.sources.filter((one) => project.obstacle(one) !== "a test")) {
    const offered: ts.Node[] = [];
    const isRead = project.failures.guard(file, () => {
      forEachNode(file, (node) => offered.push(...offeredBy(node, checker)));
      return true;
    });
    isWhole &&= isRead === true;
    graph.add(demands(offered, DEEP), Infinity);
    if (makers.every(({ node }) => graph.find([node, 0]))) return makers;
  }
  return isWhole ? makers.filter(({ node }) => graph.find([node, 0])) : undefined;
}
