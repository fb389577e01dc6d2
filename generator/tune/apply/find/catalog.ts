// One pass over the project's sources, which notes every place where a value is handed on.
import { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import type { Failures } from "../project/failures.js";
import { Classes } from "./classes.js";
import { type Holder, holdersOf, literalHolder } from "./holders.js";
import { declarationsOf, fieldsNamed, keysOf } from "./symbols.js";
import {
  addTo,
  bare,
  type Call,
  forEachNode,
  isAssignment,
  isCall,
  isStatic,
  lastName,
  receiverOf,
} from "./syntax.js";

/** A value that is put in a field. */
export class Store {
  readonly field: string;
  readonly value: ts.Node;
  /** Whether it is not enumerable, so that no copy or comparison sees it. */
  isHidden = false;
  private found: Holder[] | (() => Holder[]);

  constructor(field: string, value: ts.Node, findHolders: () => Holder[]) {
    this.field = field;
    this.value = value;
    this.found = findHolders;
  }

  /** Types are slow to work out, so only when they are asked for. */
  get holders(): Holder[] {
    if (typeof this.found === "function") this.found = this.found();
    return this.found;
  }
}

/** A value that is put in a collection or a dictionary. */
export interface Insertion {
  container: ts.Expression;
  value: ts.Expression;
  /** Whether the item is what the function `value` returns. */
  isComputed: boolean;
  /** What the container may be. */
  into: (ListType | "Object")[];
}

/** The methods that add to a collection, and from which argument on they take its items. */
const ADDERS = new Map<string, [ListType, number]>([
  ["push", ["Array", 0]],
  ["unshift", ["Array", 0]],
  ["splice", ["Array", 2]],
  ["add", ["Set", 0]],
  ["set", ["Map", 0]],
  ["getOrInsert", ["Map", 0]],
  ["getOrInsertComputed", ["Map", 1]],
]);

const REMOVERS = new Set(["shift", "pop", "splice", "delete", "clear"]);

function isPlainlyPrimitive(node: ts.Node): boolean {
  const { kind } = node;
  return (
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    kind === ts.SyntaxKind.TrueKeyword ||
    kind === ts.SyntaxKind.FalseKeyword ||
    kind === ts.SyntaxKind.NullKeyword
  );
}

export class Catalog {
  readonly checker: ts.TypeChecker;
  readonly classes: Classes;
  /** By the field's name. */
  readonly stores = new Map<string, Store[]>();
  readonly insertions: Insertion[] = [];
  /** The collections that something is taken out of. */
  readonly shrunk: ts.Expression[] = [];
  /** The arrays whose `length` is set. */
  readonly resized: ts.Expression[] = [];
  /** What is assigned to each variable or parameter. */
  readonly assigned = new Map<ts.Node, ts.Expression[]>();
  /** By the last name of what they call. */
  readonly calls = new Map<string, Call[]>();
  readonly arrayLiterals: ts.ArrayLiteralExpression[] = [];
  /** The functions that are members of a class or an object, by their names. */
  readonly methods = new Map<string, ts.FunctionLikeDeclaration[]>();
  readonly failures: Failures;

  constructor(checker: ts.TypeChecker, sources: ts.SourceFile[], failures: Failures) {
    this.failures = failures;
    this.checker = checker;
    this.classes = new Classes(checker);
    for (const source of sources)
      failures.guard(source, () => forEachNode(source, (node) => this.note(node)));
  }

  private note(node: ts.Node): void {
    this.classes.note(node);
    if (isAssignment(node)) this.noteAssignment(node);
    else if (isCall(node)) this.noteCall(node);
    else if (ts.isObjectLiteralExpression(node)) this.noteLiteral(node);
    else if (ts.isArrayLiteralExpression(node)) this.arrayLiterals.push(node);
    else if (ts.isMethodDeclaration(node) && node.body) {
      for (const name of fieldsNamed(this.checker, node.name)) addTo(this.methods, name, node);
    } else if (
      ts.isJsxAttribute(node) &&
      node.initializer &&
      ts.isJsxExpression(node.initializer)
    ) {
      const { expression } = node.initializer;
      if (expression) this.store([node.name.getText()], expression, () => [{ form: "any" }]);
    } else if (ts.isPropertyDeclaration(node) && node.initializer && !isStatic(node)) {
      this.store(fieldsNamed(this.checker, node.name), node.initializer, () => [
        { form: "class", class: node.parent },
      ]);
    } else if (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent)) {
      this.store([node.name.text], node, () => [{ form: "class", class: node.parent.parent }]);
    }
  }

  private store(
    fields: string[],
    value: ts.Node,
    findHolders: () => Holder[],
    isHidden = false,
  ): void {
    if (isPlainlyPrimitive(value)) return;
    const guarded = (): Holder[] =>
      this.failures.guard(value.getSourceFile(), findHolders) ?? [{ form: "any" }];
    for (const field of fields)
      addTo(this.stores, field, Object.assign(new Store(field, value, guarded), { isHidden }));
  }

  private noteAssignment({ left, right }: ts.BinaryExpression): void {
    const { checker, classes } = this;
    const target = bare(left);
    if (ts.isPropertyAccessExpression(target) && target.name.text === "length")
      this.resized.push(target.expression);
    if (isPlainlyPrimitive(right)) return;
    if (ts.isIdentifier(target)) {
      for (const declaration of declarationsOf(checker, target))
        addTo(this.assigned, declaration, right);
    } else if (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)) {
      const container = target.expression;
      const fields =
        "name" in target ? [target.name.text] : keysOf(checker, target.argumentExpression);
      this.store(fields, right, () => holdersOf(checker, classes, container));
      if (fields.length > 0) return;
      this.insertions.push({
        container,
        value: right,
        isComputed: false,
        into: ["Array", "Object"],
      });
    }
  }

  private noteCall(call: Call): void {
    const isSuper = call.expression.kind === ts.SyntaxKind.SuperKeyword;
    const name = isSuper ? "super" : (lastName(call.expression) ?? "");
    addTo(this.calls, name, call);
    if (name === "defineProperty") this.noteDefinition(call);
    const [container, adder] = [receiverOf(call), ADDERS.get(name)];
    if (container && REMOVERS.has(name)) this.shrunk.push(container);
    if (!container || !adder) return;
    for (const value of call.arguments?.slice(adder[1]) ?? []) {
      if (isPlainlyPrimitive(value)) continue;
      this.insertions.push({
        container,
        value,
        isComputed: name.endsWith("Computed"),
        into: [adder[0]],
      });
    }
  }

  private noteDefinition(call: Call): void {
    const [holder, key, descriptor] = call.arguments ?? [];
    if (!descriptor || !ts.isObjectLiteralExpression(descriptor)) return;
    const property = descriptor.properties.find(({ name }) => name?.getText() === "value");
    const value =
      property && (ts.isPropertyAssignment(property) ? property.initializer : property.name);
    const isHidden = !descriptor.properties.some(({ name }) => name?.getText() === "enumerable");
    if (value)
      this.store(
        keysOf(this.checker, key!),
        value,
        () => holdersOf(this.checker, this.classes, holder!),
        isHidden,
      );
  }

  private noteLiteral(literal: ts.ObjectLiteralExpression): void {
    const { checker, classes } = this;
    const { parent } = literal;
    if (isCall(parent) && lastName(parent.expression) === "defineProperty") return;
    // What `Object.assign` copies ends up on its first argument.
    const isCopied = ts.isCallExpression(parent) && parent.expression.getText() === "Object.assign";
    const target = isCopied && parent.arguments[0] !== literal ? parent.arguments[0] : undefined;
    let holders: Holder[] | undefined;
    const findHolders = (): Holder[] =>
      (holders ??= target
        ? holdersOf(checker, classes, target)
        : [literalHolder(checker, literal)]);
    for (const property of literal.properties) {
      if (ts.isPropertyAssignment(property)) {
        this.store(fieldsNamed(checker, property.name), property.initializer, findHolders);
      } else if (ts.isShorthandPropertyAssignment(property)) {
        this.store([property.name.text], property.name, findHolders);
      }
    }
  }
}
