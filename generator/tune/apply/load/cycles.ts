// In a cycle of ES modules, a function can be called before its own module, or what that imports, has been run.
import path from "node:path";
import { ts } from "ts-morph";
import type { Flow } from "../find/flow.js";
import {
  type Call,
  forEachNode,
  hasBody,
  isCall,
  isStatic,
  isWritten,
  lastName,
  memoized,
} from "../find/syntax.js";
import type { Project } from "../project/project.js";
import { runsAsCommonJs } from "./format.js";

/** Gives a function that names a module which may run an expression that early, if there is one. */
export function earlyCallers(
  { modules, sources }: Project,
  flow: Flow,
): (node: ts.Node) => string | undefined {
  const isInCycleWith = (file: string, other: string): boolean =>
    modules.closureOf(other).has(file);

  /** What has been run, or is past its first import, when a module's own code starts. */
  const readyFor = memoized((file: string): Set<string> => {
    const direct = modules.importsOf(file);
    const finished = direct.filter((one) => !isInCycleWith(file, one));
    return new Set([file, ...direct, ...finished.flatMap((one) => [...modules.closureOf(one)])]);
  });

  /** What a call runs at once: its callee, and the functions that it hands to a built-in. */
  function runsNow(call: Call): ts.Node[] {
    const targets = flow.calls.targetsOf(call).filter(isWritten);
    const classes = targets
      .filter(ts.isClassLike)
      .flatMap((one) => [...flow.catalog.classes.lineage(one)]);
    const parts = classes.flatMap((one): ts.Node[] =>
      ts.isClassLike(one)
        ? one.members.filter(
            (part) => ts.isConstructorDeclaration(part) || ts.isPropertyDeclaration(part),
          )
        : [one],
    );
    const isLater = /^(set\w+|then|on|once|add\w*Listener|assign|definePropert\w+)$/.test(
      lastName(call.expression) ?? "",
    );
    const given =
      targets.length > 0 || isLater
        ? []
        : (call.arguments ?? []).flatMap((one) => flow.calls.declaredAs(one));
    return [...parts, ...[...targets, ...given].filter(hasBody).filter(isWritten)];
  }

  /** The functions that a module's own code may run. */
  const runBy = memoized((file: ts.SourceFile): Set<ts.Node> => {
    const isDeferred = (one: ts.Node): boolean =>
      hasBody(one) || (ts.isPropertyDeclaration(one) && !isStatic(one));
    const found = new Set<ts.Node>([file]);
    for (const scope of found) {
      forEachNode(scope, (node) => {
        if (!isCall(node) || (ts.findAncestor(node, isDeferred) ?? file) !== scope) return;
        for (const next of runsNow(node)) found.add(next);
      });
    }
    return found;
  });

  return (node) => {
    const home = node.getSourceFile();
    const statement = ts.findAncestor(node, ({ parent }) => parent === home)!;
    if (!ts.isFunctionDeclaration(statement) || runsAsCommonJs(home)) return undefined;
    const needed = path.resolve(home.fileName);
    return sources.find((source) => {
      const file = path.resolve(source.fileName);
      const isAtRisk = modules.closureOf(file).has(needed) && !readyFor(file).has(needed);
      return isAtRisk && runBy(source).has(statement);
    })?.fileName;
  };
}
