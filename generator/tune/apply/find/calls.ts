import { ts } from "ts-morph";
import type { Catalog } from "./catalog.js";
import { type Class, isClass, namesOf } from "./classes.js";
import { declarationsOf } from "./symbols.js";
import { addTo, bare, type Call, hasBody, isAssignment, memoized, receiverOf } from "./syntax.js";

/** The function or class that a declaration gives its name to. */
export function valueOf(declaration: ts.Node): ts.Node {
  const { initializer } = declaration as ts.VariableDeclaration;
  if (initializer && !ts.isParameter(declaration)) return bare(initializer);
  // In JavaScript, `a.f = function () {}` declares `f`.
  const assignment = [declaration, declaration.parent].find((one) => one && isAssignment(one));
  return assignment ? bare((assignment as ts.BinaryExpression).right) : declaration;
}

/** Who calls whom. */
export class Calls {
  private readonly catalog: Catalog;
  private direct: Map<ts.Node, Call[]> | undefined;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  /** The functions, classes and parameters that a call's callee is declared as. */
  targetsOf(call: Call): ts.Node[] {
    const { classes, failures } = this.catalog;
    const callee = bare(call.expression);
    const isClass = ts.isNewExpression(call) || callee.kind === ts.SyntaxKind.SuperKeyword;
    if (!isClass) return this.declaredAs(callee);
    return failures.guard(call.getSourceFile(), () => classes.denotedBy(callee)) ?? [];
  }

  /** What a name or a member is declared as. */
  readonly declaredAs = memoized((node: ts.Node): ts.Node[] => {
    if (ts.isFunctionLike(node)) return [node];
    const { checker, failures } = this.catalog;
    return (
      failures.guard(node.getSourceFile(), () => declarationsOf(checker, node).map(valueOf)) ?? []
    );
  });

  withArguments(): Call[] {
    return [...this.catalog.calls.values()].flat().filter((call) => call.arguments?.length);
  }

  /** The calls that may give `callee` its arguments. */
  callersOf(callee: ts.Node): Call[] {
    if (ts.isConstructorDeclaration(callee)) {
      const heirs = [...this.catalog.classes.offspring(callee.parent)];
      const sharing = heirs.filter((heir) => this.constructorOf(heir) === callee);
      return sharing.flatMap((heir) => this.directCalls().get(heir) ?? []);
    }
    const asMember = namesOf(callee).flatMap((name) => {
      const byTarget = this.methodCalls(name);
      return [...(byTarget.get(callee) ?? []), ...(byTarget.get(undefined) ?? [])];
    });
    return [...(this.directCalls().get(callee) ?? []), ...asMember];
  }

  private constructorOf(start: Class): ts.Node | undefined {
    const classes = [...this.catalog.classes.lineage(start)].filter(ts.isClassLike);
    return classes.flatMap(({ members }) =>
      members.filter((one) => ts.isConstructorDeclaration(one) && one.body),
    )[0];
  }

  /** The calls of plain names, and of `new` and `super`. An import may have changed the name. */
  private directCalls(): Map<ts.Node, Call[]> {
    if (this.direct) return this.direct;
    this.direct = new Map();
    for (const call of this.withArguments()) {
      if (ts.isCallExpression(call) && receiverOf(call)) continue;
      for (const target of this.targetsOf(call)) addTo(this.direct, target, call);
    }
    return this.direct;
  }

  /** The calls of methods of one name. Those whose method is not known are under `undefined`. */
  private readonly methodCalls = memoized((name: string): Map<ts.Node | undefined, Call[]> => {
    const byTarget = new Map<ts.Node | undefined, Call[]>();
    for (const call of this.catalog.calls.get(name) ?? []) {
      if (!ts.isCallExpression(call) || !receiverOf(call)) continue;
      const targets = this.targetsOf(call);
      const known = targets.filter(
        (one) => hasBody(one) || isClass(one) || one.getSourceFile().isDeclarationFile,
      );
      for (const target of known.length > 0 ? known : [undefined]) addTo(byTarget, target, call);
    }
    return byTarget;
  });
}
