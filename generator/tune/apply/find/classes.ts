import { ts } from "ts-morph";
import { declarationsOf } from "./symbols.js";
import {
  addTo,
  bare,
  hasBody,
  isAssignment,
  isInstalled,
  isStatic,
  lastName,
  memoized,
  receiverOf,
} from "./syntax.js";

/** A class, or a function that is used as one. */
export type Class = ts.ClassLikeDeclaration | ts.FunctionDeclaration | ts.FunctionExpression;

export function isClass(node: ts.Node): node is Class {
  return ts.isClassLike(node) || ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node);
}

/** The names that a class or a function may have when the program runs. */
export function namesOf(node: ts.Node): string[] {
  const { parent } = node;
  const bound = isAssignment(parent) ? parent.left : (parent as ts.NamedDeclaration).name;
  const isValue = ts.isExpression(node);
  const names = [(node as ts.NamedDeclaration).name, isValue ? bound : undefined].flatMap(
    (name) => (name && (ts.isMemberName(name) ? name.text : lastName(name))) ?? [],
  );
  return names.length > 0 && names[0] !== "exports" ? names : ["default", "(anonymous)"];
}

/** The project's classes, and how they are related. */
export class Classes {
  private readonly checker: ts.TypeChecker;
  private readonly byName = new Map<string, Class[]>();
  private readonly bases = new Map<Class, Class[]>();
  private readonly heirs = new Map<Class, Class[]>();

  constructor(checker: ts.TypeChecker) {
    this.checker = checker;
  }

  /** Takes note of a node, if it is a class or says that one extends another. */
  note(node: ts.Node): void {
    if (isClass(node)) for (const name of namesOf(node)) addTo(this.byName, name, node);
    if (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ExtendsKeyword) {
      if (ts.isClassLike(node.parent)) this.link(node.parent, node.types[0]!.expression);
    } else if (ts.isCallExpression(node) && node.arguments[0]?.kind === ts.SyntaxKind.ThisKeyword) {
      // How a function extends another: `Base.call(this)`.
      const base = /^(call|apply)$/.test(lastName(node.expression) ?? "") && receiverOf(node);
      const heir = base && ts.isIdentifier(base) && this.around(node);
      if (heir) this.link(heir, base);
    }
  }

  /** A bundler or a compiler may have added `_` before a name, or a number after it. */
  named(name: string): Class[] {
    const exact = this.byName.get(name) ?? [];
    // The bundle that renamed a class may have been read too.
    const isBundled = (one: Class): boolean => {
      const { fileName, text } = one.getSourceFile();
      return /\/(dist|build|out)\/.*js$/.test(fileName) || /^\/\/# sourceMappingURL=/m.test(text);
    };
    const renamed = exact.every(isBundled) && this.byName.get(name.replace(/^_|\$?\d+$/g, ""));
    return [...new Set([...exact, ...(renamed || [])])];
  }

  /** The classes that an expression such as `Base` or `mixin(Base)` stands for. */
  denotedBy(expression: ts.Node): Class[] {
    const node = bare(expression);
    const declared = declarationsOf(this.checker, node)
      .map((one) => bare((one as ts.VariableDeclaration).initializer ?? one))
      .filter(isClass);
    if (declared.length > 0) return declared;
    const mixedIn = ts.isCallExpression(node)
      ? node.arguments.flatMap((one) => this.denotedBy(one))
      : [];
    const type = this.checker.getTypeAtLocation(node);
    const parts = type.isIntersection() ? type.types : [type];
    return [
      ...mixedIn,
      ...parts.flatMap((part) => part.getSymbol()?.declarations ?? []).filter(isClass),
    ];
  }

  /** The class of which `this` is an instance at `node`. */
  around(node: ts.Node): Class | undefined {
    const scope = ts.findAncestor(
      node.parent,
      (one) =>
        (hasBody(one) && !ts.isArrowFunction(one)) ||
        ts.isClassElement(one) ||
        ts.isClassStaticBlockDeclaration(one),
    );
    if (!scope) return undefined;
    if (ts.isClassLike(scope.parent)) {
      return isStatic(scope) || ts.isClassStaticBlockDeclaration(scope) ? undefined : scope.parent;
    }
    // `A.prototype.f = function () {}`, or a method in `A.prototype = { ... }`.
    const member = ts.isPropertyAssignment(scope.parent) ? scope.parent : scope;
    const inLiteral = ts.isObjectLiteralExpression(member.parent);
    const { parent } = inLiteral ? member.parent : scope;
    const target =
      isAssignment(parent) && ts.isPropertyAccessExpression(parent.left) ? parent.left : undefined;
    const prototype = inLiteral ? target : target?.expression;
    if (
      prototype &&
      ts.isPropertyAccessExpression(prototype) &&
      prototype.name.text === "prototype"
    ) {
      return this.denotedBy(prototype.expression)[0];
    }
    return !inLiteral && isClass(scope) ? scope : undefined;
  }

  /** A class and those that it extends. */
  readonly lineage = memoized((start: Class): Set<Class> => closure(start, this.bases));

  /** A class and those that extend it. */
  readonly offspring = memoized((start: Class): Set<Class> => closure(start, this.heirs));

  /** The classes whose code may run on an instance of `one` or of a subclass. */
  readonly family = memoized((one: Class): Set<Class> => {
    // A test may know a class only from the declarations of its build.
    const isEcho = one.getSourceFile().isDeclarationFile && !isInstalled(one);
    const twins = [one, ...(isEcho ? this.named(one.name?.text ?? "default") : [])];
    return new Set(twins.flatMap((twin) => [...this.lineage(twin), ...this.offspring(twin)]));
  });

  private link(heir: Class, expression: ts.Node): void {
    for (const base of this.denotedBy(expression)) {
      addTo(this.bases, heir, base);
      addTo(this.heirs, base, heir);
    }
  }
}

function closure(start: Class, steps: Map<Class, Class[]>): Set<Class> {
  const found = new Set([start]);
  for (const one of found) for (const next of steps.get(one) ?? []) found.add(next);
  return found;
}
