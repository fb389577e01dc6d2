// Where a function that the project does not define comes from.
import { isBuiltin } from "node:module";
import { ts } from "ts-morph";
import { Store } from "../find/catalog.js";
import { type Flow, isNode, type Step } from "../find/flow.js";
import { declarationsOf, isGlobal } from "../find/symbols.js";
import { bare, isCall, isInstalled, lastName } from "../find/syntax.js";
import type { Project } from "../project/project.js";
import { CALLED, isPlatform, isTesting, type Origin } from "./known.js";

/** A longer chain of steps is cut, and so are more origins for one value and longer paths. */
const MOST = { depth: 150, origins: 12, path: 6 };

function specifierOf(declaration: ts.Node): ts.Node | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  if (statement && ts.isImportEqualsDeclaration(statement)) {
    return (statement.moduleReference as ts.ExternalModuleReference).expression;
  }
  return (statement as ts.ImportDeclaration | undefined)?.moduleSpecifier;
}

function extended(origins: Origin[], name: string): Origin[] {
  return origins.flatMap((origin) => {
    const { module, path } = origin;
    const isScope =
      !module && path.length === 1 && /^(globalThis|global|window|self)$/.test(path[0]!);
    if (isScope) return name === CALLED ? [] : { ...origin, path: [name] };
    return path.length < MOST.path ? { ...origin, path: [...path, name] } : [];
  });
}

/** Whether the values of unrelated code may pass a step. */
function isMeetingPoint(step: Step): boolean {
  if (step instanceof Store) return step.holders.every(({ form }) => form !== "class");
  return isNode(step) && ts.isParameter(step);
}

export function isNativePrototype({ module, path }: Origin): boolean {
  return !module && /^(Set|Map)$/.test(path[0]!) && path[1] === "prototype";
}

export class Origins {
  private readonly project: Project;
  private readonly flow: Flow;
  private readonly known = new Map<Step, Origin[]>();
  private depth = 0;

  constructor(project: Project, flow: Flow) {
    this.project = project;
    this.flow = flow;
  }

  of(step: Step): Origin[] {
    if (this.known.has(step) || this.depth > MOST.depth) return this.known.get(step) ?? [];
    this.known.set(step, []);
    this.depth++;
    try {
      const all = [
        ...(isNode(step) ? this.direct(step) : []),
        ...this.flow.sourcesOf(step).flatMap((source) => this.of(source)),
      ];
      const isByName =
        Array.isArray(step) && this.flow.catalog.stores.get(step[0]?.field ?? "") === step;
      const isShared = all.length > 0 && isMeetingPoint(step);
      const marks = { ...(isByName && { isGuess: true }), ...(isShared && { isShared }) };
      const distinct = new Map(
        all.map((one) => [`${one.module} ${one.path.join(".")}`, { ...one, ...marks }]),
      );
      const nearest = [...distinct.values()].sort((a, b) => a.path.length - b.path.length);
      this.known.set(step, nearest.slice(0, MOST.origins));
    } finally {
      this.depth--;
    }
    return this.known.get(step)!;
  }

  /** The origins of a callee, or else that of the package whose types declare it. */
  ofCallee(callee: ts.Node): Origin[] {
    const found = this.of(callee);
    const name = lastName(callee);
    if (found.length > 0 || name === undefined) return found;
    const declared = declarationsOf(this.flow.catalog.checker, bare(callee)).find(isInstalled);
    const from = declared?.getSourceFile().fileName ?? "";
    const [, types, scope, rest] =
      /.*\/node_modules\/(@types\/)?(?:([^/]+)__)?((?:@[^/]+\/)?[^/]+)/.exec(from) ?? [];
    if (!declared || /\/typescript\/lib\/lib\./.test(from)) return [];
    const inNode = types && rest === "node" && /([^/]+)\.d\.ts$/.exec(from)![1]!;
    if (inNode && !isBuiltin(inNode)) return [];
    const module = inNode || (scope ? `@${scope}/${rest}` : rest!);
    return [{ module, path: [CALLED, name], file: declared.getSourceFile() }];
  }

  /** What a specifier stands for, unless that is the project's own code. */
  imported(specifier: ts.Node | undefined, path: string[] = []): Origin[] {
    if (!specifier || !ts.isStringLiteralLike(specifier)) return [];
    const file = specifier.getSourceFile();
    const { modules } = this.project;
    if (
      modules.resolve(specifier.text, file) !== undefined ||
      modules.isMissing(specifier.text, file)
    )
      return [];
    return [{ module: specifier.text.replace(/^node:/, ""), path, file }];
  }

  private direct(node: ts.Node): Origin[] {
    if (ts.isIdentifier(node)) return this.ofName(node);
    if (ts.isPropertyAccessExpression(node)) return this.ofMember(node.expression, node.name);
    if (ts.isElementAccessExpression(node))
      return this.ofMember(node.expression, node.argumentExpression);
    if (ts.isBindingElement(node))
      return this.ofMember(node.parent.parent, node.propertyName ?? node.name);
    if (!isCall(node)) return [];
    const callee = bare(node.expression);
    if (callee.kind === ts.SyntaxKind.ImportKeyword || lastName(callee) === "require") {
      return this.imported(node.arguments?.[0]);
    }
    if (lastName(callee) === "bind" && ts.isPropertyAccessExpression(callee)) {
      return [callee.expression, ...(node.arguments?.slice(0, 1) ?? [])].flatMap((one) =>
        this.of(one),
      );
    }
    // A method of the built-in may be wrapped, or taken from its descriptor.
    const wrapped = (node.arguments ?? []).flatMap((one) => this.of(one)).filter(isNativePrototype);
    const made = this.of(callee).filter(
      ({ module, path }) => module ?? /^[a-z]|^(Worker|Notification)$/.test(path[0]!),
    );
    return [...wrapped, ...extended(made, CALLED)];
  }

  private ofMember(holder: ts.Node, key: ts.Node): Origin[] {
    const isNamed = !ts.isElementAccessExpression(key.parent) || ts.isStringLiteralLike(key);
    const name = isNamed ? ((key as ts.Identifier).text ?? "") : "";
    // The project may only be re-exporting it.
    const passedOn =
      ts.isPropertyAccessExpression(key.parent) && ts.isIdentifier(holder)
        ? this.throughAliases(key)
        : [];
    return [
      ...passedOn,
      ...extended(this.of(holder), name).filter((one) => !this.isOwnGlobal(one)),
    ];
  }

  /** Whether the project may have put this global there itself. */
  private isOwnGlobal(origin: Origin): boolean {
    return (
      !origin.module &&
      this.flow.catalog.stores.has(origin.path[0]!) &&
      !isPlatform(origin) &&
      !isTesting(origin)
    );
  }

  private ofName(name: ts.Identifier): Origin[] {
    const { checker } = this.flow.catalog;
    const imported = this.throughAliases(name);
    if (imported.length > 0) return imported;
    const isOutside = ts.isShorthandPropertyAssignment(name.parent)
      ? declarationsOf(checker, name).every((one) => one.getSourceFile().isDeclarationFile)
      : isGlobal(checker, name);
    const origin = { module: undefined, path: [name.text], file: name.getSourceFile() };
    return isOutside && !this.isOwnGlobal(origin) ? [origin] : [];
  }

  /** Follows imports and exports until one leaves the project. */
  private throughAliases(name: ts.Node): Origin[] {
    const { checker } = this.flow.catalog;
    let symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    for (let steps = 0; symbol && symbol.flags & ts.SymbolFlags.Alias && steps < 8; steps++) {
      const [declaration] = symbol.declarations ?? [];
      if (!declaration || isInstalled(declaration)) break;
      const { propertyName, name: local } = declaration as ts.ImportSpecifier;
      const isNamed = ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration);
      const value = (declaration as ts.ExportAssignment).expression;
      const found =
        ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration)
          ? this.of(declaration)
          : ts.isExportAssignment(declaration)
            ? this.of(value)
            : this.imported(
                specifierOf(declaration),
                isNamed ? [(propertyName ?? local).text] : [],
              );
      if (found.length > 0) return found;
      symbol = checker.getImmediateAliasedSymbol(symbol);
    }
    return [];
  }
}
