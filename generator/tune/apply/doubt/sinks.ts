// The places where code may tell a lean set or map from the built-in. See docs/lean.md.
import path from "node:path";
import { ts } from "ts-morph";
import { printable } from "../../words.js";
import type { Flow } from "../find/flow.js";
import { keysOf } from "../find/symbols.js";
import {
  bare,
  type Call,
  forEachNode,
  hasBody,
  isCall,
  isWritten,
  lastName,
  receiverOf,
  returnsOf,
} from "../find/syntax.js";
import { classComparison, type Comparison, comparisonOf } from "./comparisons.js";
import { DEEP, type Demand, demands, INSIDE, outward, SELF, type Subject } from "./demands.js";
import {
  CALLED,
  type Origin,
  isNative,
  isPlatform,
  isReflection,
  isTesting,
  nameOf,
  provenVerdict,
} from "./known.js";
import { ENGINE, examinedBy, fateOf } from "./looks.js";
import { isNativePrototype, type Origins } from "./origins.js";
import { packageName, type Packages } from "./packages.js";

export interface Sink {
  /** What to call it in a message. */
  name: string;
  node: ts.Node;
  /** What it may look at. */
  given: Demand[];
  /** Gives how it could tell, as a clause that follows "which", or `false` if it cannot. That may be slow. */
  confirm?(): string | false;
  /** It is a danger only to maps whose keys are objects. */
  copiesKeys?: boolean;
  comparison?: Comparison;
  /** The variable whose class it tests. */
  examined?: ts.Node;
  /** Whether it is only one of the functions that the call may run. That is the route's one guess. */
  isGuess?: boolean;
}

/** Methods that call their first argument with their items. */
const FORWARDING = /^(map|flatMap|forEach|filter|find|some|every|then)$/;
/** The methods that a lean kind has only if the built-in had them when it was loaded. */
const NEWER =
  /^(union|intersection|(symmetricD|d)ifference|is(Subset|Superset)Of|isDisjointFrom|getOrInsert(Computed)?|emplace|addAll|deleteAll)$/;

/** What a global that apply cannot read is trusted with: events and logging. */
const PASSING_ON = /^(emit|dispatchEvent|log|trace|debug|info|warn|error)$/;

/** A call, or something like one, that leaves the project. */
interface Handover {
  node: ts.Node;
  callee: ts.Node;
  values: readonly ts.Node[];
  /** Whether the callee gets only what is in the values. */
  isOfItems?: boolean;
}

export class Sinks {
  private readonly flow: Flow;
  private readonly origins: Origins;
  private readonly packages: Packages;
  /** Whether the project has a child process whose messages are cloned. */
  private readonly clonesMessages: boolean;
  /** What the project imports only for its effect, as a polyfill is. */
  private readonly effects: Origin[] = [];
  /** The methods that the project itself puts on the built-ins. */
  private readonly patched = new Set<string>();

  constructor(flow: Flow, origins: Origins, packages: Packages, sources: ts.SourceFile[]) {
    this.flow = flow;
    this.origins = origins;
    this.packages = packages;
    this.clonesMessages = sources.some(
      ({ text }) =>
        /\bserialization["']?\s*(:(?!\s*["']json)|[,}])/.test(text) &&
        /child_process|cluster|execa/.test(text),
    );
    for (const { text, statements } of sources) {
      const patches =
        /\b(?:Set|Map)\.prototype(?:\.(\w+)\s*(?:\?\?|\|\|)?=[^=]|,\s*["'](\w+)["'],)/g;
      for (const [, assigned, defined] of text.matchAll(patches))
        this.patched.add(assigned ?? defined!);
      for (const statement of statements) {
        if (ts.isImportDeclaration(statement) && !statement.importClause) {
          this.effects.push(...origins.imported(statement.moduleSpecifier));
        } else if (
          ts.isExpressionStatement(statement) &&
          /^(await )?(require|import)\(/.test(statement.getText())
        ) {
          forEachNode(statement, (node) => this.effects.push(...origins.imported(node)));
        }
      }
    }
  }

  in(file: ts.SourceFile): Sink[] {
    const found: Sink[] = [];
    const tests: ts.Node[] = [];
    forEachNode(file, (node) => {
      if (examinedBy(node) && fateOf(node) !== "harmless") tests.push(node);
      if (isCall(node)) found.push(...this.ofMethod(node));
      for (const handover of this.handovers(node)) found.push(...this.ofHandover(handover));
    });
    const classTests = tests.map((node) => ({
      name: "a test of its class",
      node,
      given: demands([examinedBy(node)!], SELF),
      comparison: classComparison(node, tests),
      examined: examinedBy(node),
    }));
    return [...found, ...classTests];
  }

  private handovers(node: ts.Node): Handover[] {
    const { parent } = node;
    if (isCall(node)) {
      const [values, receiver] = [node.arguments ?? [], receiverOf(node)];
      const name = lastName(node.expression) ?? "";
      const isOwn = this.flow.calls.targetsOf(node).some((one) => hasBody(one) && isWritten(one));
      if (isOwn || !values[0]) return [];
      const forwarded = receiver && FORWARDING.test(name) && !ts.isFunctionLike(values[0]);
      return [
        { node, callee: node.expression, values },
        ...(forwarded
          ? [{ node, callee: values[0], values: [receiver], isOfItems: name !== "then" }]
          : []),
      ];
    }
    if (ts.isTaggedTemplateExpression(node) && ts.isTemplateExpression(node.template)) {
      return [
        {
          node,
          callee: node.tag,
          values: node.template.templateSpans.map((one) => one.expression),
        },
      ];
    }
    if (ts.isJsxOpeningLikeElement(node) && !/^[a-z][\w-]*$/.test(node.tagName.getText())) {
      return [{ node, callee: node.tagName, values: [node.attributes], isOfItems: true }];
    }
    if (ts.isDecorator(node)) {
      const value = ts.isClassLike(parent)
        ? parent
        : (parent as ts.PropertyDeclaration).initializer;
      return value ? [{ node, callee: node.expression, values: [value] }] : [];
    }
    const isBase =
      ts.isHeritageClause(node) &&
      node.token === ts.SyntaxKind.ExtendsKeyword &&
      ts.isClassLike(parent);
    return isBase ? [{ node, callee: node.types[0]!.expression, values: [parent] }] : [];
  }

  /** A call on the collection itself, of a method that may be added to the built-in too late. */
  private ofMethod(node: Call): Sink[] {
    const [name = "", receiver] = [lastName(node.expression), receiverOf(node)];
    if (!receiver || !(this.patched.has(name) || NEWER.test(name))) return [];
    const confirm = (): string | false => {
      if (this.patched.has(name)) return "the project adds to the built-in";
      const polyfill = this.effects.find(
        (one) =>
          !isPlatform(one) &&
          this.packages.mayHave(
            packageName(one.module!),
            folderOf(one),
            new RegExp(`\\b${name}\\b`),
            true,
          ),
      );
      return (
        polyfill !== undefined &&
        `${printable(packageName(polyfill.module!), 80)} may add to the built-in`
      );
    };
    return [{ name, node, given: demands([receiver], SELF), confirm }];
  }

  private isOwnMethod(name: string): boolean {
    const { methods, stores } = this.flow.catalog;
    return methods.has(name) || (stores.get(name) ?? []).some(({ value }) => hasBody(value));
  }

  /** Whether a callee is a method under a symbol that the project makes, which no package has. */
  private hasOwnSymbol(callee: ts.Node): boolean {
    const { checker, methods } = this.flow.catalog;
    const keys = ts.isElementAccessExpression(callee)
      ? keysOf(checker, callee.argumentExpression)
      : [];
    return keys.some((key) => key.startsWith("Symbol(") && methods.has(key));
  }

  private ofHandover({ node, callee, values, isOfItems }: Handover): Sink[] {
    const isOwnName = this.isOwnMethod(lastName(callee) ?? "");
    const origins = (this.hasOwnSymbol(callee) ? [] : this.origins.ofCallee(callee)).filter(
      (one) => !(one.isGuess && isOwnName && !isPlatform(one) && !isTesting(one)),
    );
    // A base class or a decorator gets at the instances.
    const subjects = values.flatMap((one): Subject[] =>
      one === node.parent && ts.isClassLike(one) ? this.flow.fields.visibleOn(one) : [one],
    );
    const given = demands(subjects, isOfItems ? INSIDE : DEEP);
    const first = demands(values.slice(0, 1), isOfItems ? outward(0) : SELF);
    const comparison =
      isCall(node) && !isOfItems && comparisonOf(node, origins, this.origins, this.flow);
    if (comparison)
      return [{ name: comparison.name, node, given: comparison.sides.flat(), comparison }];

    const written = lastName(callee) ?? "";
    const isPackage = origins.some((one) => one.module !== undefined && !isPlatform(one));
    const globals = origins.filter((one) => one.module === undefined || isPlatform(one));
    const name = [...(isPackage ? [] : [written]), ...globals.map(nameOf)].find((one) =>
      ENGINE.test(one),
    );
    if (name) return [{ name, node, given: /^is/.test(name) ? first : given }];
    if (!isPackage && isCall(node)) {
      const cloner = this.clonerOf(node, written, origins);
      if (cloner) return [{ name: cloner, node, given }];
    }
    return origins.flatMap((origin): Sink | Sink[] => {
      const name = nameOf(origin);
      if (isNativePrototype(origin)) {
        return {
          name: origin.path.filter((one) => !/^(call|apply|\(\))$/.test(one)).join("."),
          node,
          given: first,
        };
      }
      if (
        origin.path.join(".") === "Reflect.apply" &&
        this.origins.of(values[0]!).some(isNativePrototype)
      ) {
        return { name: values[0]!.getText(), node, given: demands(values.slice(1, 2), SELF) };
      }
      if (isReflection(origin)) return { name, node, given: first };
      if (isNative(origin))
        return { name: /^(table|dir)$/.test(name) ? `console.${name}` : name, node, given };
      return isPlatform(origin) || isTesting(origin)
        ? []
        : this.ofOutsider(origin, { name, node, given }, values);
    });
  }

  /** The engine's cloning and raw logging, where only the context of a call shows it. */
  private clonerOf(call: Call, name: string, origins: Origin[]): string | undefined {
    const options = (): string =>
      call
        .arguments!.slice(1)
        .map((one) => one.getText())
        .join();
    const isToProcess =
      /process|child|worker|proc|fork/i.test(receiverOf(call)?.getText() ?? "") ||
      origins.some(({ module }) => /^(child_process|cluster)$/.test(module ?? ""));
    if (name === "send" && this.clonesMessages && isToProcess) return name;
    const names = [name, ...origins.map(nameOf)];
    if (names.includes("Worker")) return "workerData";
    if (names.includes("inspect")) return /customInspect/.test(options()) ? "inspect" : undefined;
    const receiver = /^(put|add|update)$/.test(name) && receiverOf(call);
    if (!receiver) return undefined;
    const isStore = (node: ts.Node): boolean =>
      /objectStore/i.test(isCall(node) ? (lastName(node.expression) ?? "") : "");
    const type = this.flow.catalog.checker.getTypeAtLocation(receiver).getSymbol()?.name ?? "";
    const isDatabase =
      /^IDB/.test(type) ||
      [...this.flow.trace(bare(receiver))].some((step) => "kind" in step && isStore(step));
    return isDatabase ? "IndexedDB" : undefined;
  }

  /** A function of a package, or one whose code is not to be found. */
  private ofOutsider(origin: Origin, sink: Sink, values: readonly ts.Node[]): Sink[] {
    const { module, path: names } = origin;
    const verdict = provenVerdict(origin);
    if (verdict) return verdict === "none" ? [] : [{ ...sink, copiesKeys: verdict === "keys" }];
    const isRemote = origin.isGuess || origin.file !== sink.node.getSourceFile();
    if (module === undefined && (isRemote || PASSING_ON.test(nameOf(origin)))) return [];
    // It may call the functions that it is given.
    const results = values.map(bare).filter(hasBody).flatMap(returnsOf);
    const given = [...sink.given, ...demands(results, DEEP)];
    if (module === undefined || /^[./]/.test(module)) {
      return [{ ...sink, name: module ?? names[0]!, given, confirm: () => "apply cannot read" }];
    }
    const [name, folder] = [packageName(module), folderOf(origin)];
    const method = names.includes(CALLED) && /^[\w$]+$/.test(names.at(-1)!) && names.at(-1)!;
    const confirm = (): string | false => {
      // What a package returns may be the project's own object, with methods of the project's.
      const lacksMethod =
        method &&
        !this.packages.mayHave(
          name,
          folder,
          new RegExp(`\\b${method.replaceAll("$", "\\$")}\\b`),
          true,
        );
      return !lacksMethod && (this.packages.lookOf(name, folder) ?? false);
    };
    return [{ ...sink, name, given, confirm, isGuess: origin.isShared && names.includes(CALLED) }];
  }
}

export function folderOf({ file }: Origin): string {
  return path.dirname(path.resolve(file.fileName));
}
