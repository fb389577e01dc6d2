// Finds the expressions to watch in a module's text.
import { type AnyNode, type CallExpression, type NewExpression, Parser } from "acorn";
import type { Form } from "./log.js";

export interface Found {
  start: number;
  end: number;
  /** `emptied` is the `it` of `it.length = 0` or `delete it[key]`. */
  form: Form | "emptied";
}

/** Names after `new` that are no alias of a collection. */
const OTHER_CLASS =
  /(Error|Exception|.Array|Buffer)$|^(Date|Function|Object|Promise|Proxy|RegExp|URL|Weak\w+)$/;
/** What a Set or Map may be made from, if its name does not say that it is one. */
const MAY_BE_ITEMS = /^(Identifier|(Array|Call|Member|Logical|Conditional|Chain)Expression)$/;
/** The methods that give back the collection that they are called on. */
const CHAINING = /^(add|set)$/;

function lastName(node: AnyNode): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type === "MemberExpression" && !node.computed ? lastName(node.property) : undefined;
}

function isNull(node: AnyNode | undefined): boolean {
  return node?.type === "Literal" && node.raw === "null";
}

function formOfCall(call: CallExpression | NewExpression, classes: Set<string>): Form | undefined {
  const name = lastName(call.callee);
  const [first, second] = call.arguments;
  if (name === undefined || second) return undefined;
  if (call.type === "CallExpression") {
    if (call.optional) return undefined;
    if (isNull(first) && /create$/i.test(name)) return "no prototype";
    return name === "Array" && !first ? "new X()" : undefined;
  }
  if (name !== "Set" && name !== "Map") {
    if (classes.has(name) || OTHER_CLASS.test(name)) return undefined;
    if (first && (name === "Array" || !MAY_BE_ITEMS.test(first.type))) return undefined;
  }
  return first ? "new X(items)" : "new X()";
}

function formOf(node: AnyNode, classes: Set<string>): Form | undefined {
  if (node.type === "CallExpression" || node.type === "NewExpression") {
    return formOfCall(node, classes);
  }
  if (node.type === "ArrayExpression") {
    const { length, 0: first } = node.elements;
    if (length === 0) return "[]";
    return length === 1 && first && first.type !== "SpreadElement" ? "[first]" : undefined;
  }
  if (node.type !== "ObjectExpression" || node.properties.length > 1) return undefined;
  const [only] = node.properties;
  if (!only) return "{}";
  const isBare =
    only.type === "Property" &&
    !only.computed &&
    (only.key.type === "Literal" ? only.key.value : lastName(only.key)) === "__proto__" &&
    isNull(only.value);
  return isBare ? "no prototype" : undefined;
}

/** The part of a node whose value is used up at once. V8 quotes such code in its error messages. */
function consumedBy(node: AnyNode): AnyNode | null | undefined {
  switch (node.type) {
    case "MemberExpression":
      return CHAINING.test(lastName(node) ?? "") && node.object.type === "NewExpression"
        ? undefined
        : node.object;
    case "CallExpression":
    case "NewExpression":
      return node.callee;
    case "TaggedTemplateExpression":
      return node.tag;
    case "SpreadElement":
    case "ThrowStatement":
      return node.argument;
    case "ForOfStatement":
    case "ForInStatement":
      return node.right;
    case "VariableDeclarator":
      return node.id.type === "Identifier" ? undefined : node.init;
    case "AssignmentExpression":
    case "AssignmentPattern":
      return node.left.type.endsWith("Pattern") ? node.right : undefined;
    default:
      return undefined;
  }
}

function emptiedBy(node: AnyNode): AnyNode | undefined {
  let member: AnyNode | undefined;
  if (node.type === "UnaryExpression" && node.operator === "delete") {
    member = node.argument;
  } else if (node.type === "AssignmentExpression" && node.operator === "=") {
    const isZero = node.right.type === "Literal" && node.right.value === 0;
    if (isZero && lastName(node.left) === "length") member = node.left;
  }
  const holder = member?.type === "MemberExpression" ? member.object : undefined;
  return /^(Identifier|MemberExpression)$/.test(holder?.type ?? "") ? holder : undefined;
}

/** Collects expressions as the parser finishes each node. */
class Collector {
  private readonly candidates = new Set<AnyNode>();
  private readonly classes = new Set<string>();
  private readonly emptied: Found[] = [];

  visit(node: AnyNode): void {
    this.drop(consumedBy(node));
    if (formOf(node, this.classes)) this.candidates.add(node);
    const list = emptiedBy(node);
    if (list) this.emptied.push({ start: list.start, end: list.end, form: "emptied" });
    if (node.type === "ClassDeclaration" || node.type === "FunctionDeclaration") {
      if (node.id) this.classes.add(node.id.name);
    }
    // The tree of a large file would take many times its size, in the program's own heap.
    if (node.type === "BlockStatement") node.body.length = 0;
  }

  /** Each form is asked for again, as a literal may have turned out to be a pattern. */
  found(): Found[] {
    const made = [...this.candidates].flatMap((node) => {
      const form = formOf(node, this.classes);
      return form ? { start: node.start, end: node.end, form } : [];
    });
    return [...made, ...this.emptied].sort((a, b) => a.start - b.start || b.end - a.end);
  }

  private drop(node: AnyNode | null | undefined): void {
    if (!node || this.candidates.delete(node)) return;
    if (node.type === "LogicalExpression") {
      this.drop(node.right);
    } else if (node.type === "ConditionalExpression") {
      this.drop(node.consequent);
      this.drop(node.alternate);
    }
  }
}

let collector: Collector | undefined;

type Internals = new (...args: never[]) => { finishNode(node: AnyNode, type: string): AnyNode };

/** A plugin, in acorn's sense: a subclass that overrides a method which its types leave out. */
const CollectingParser = class extends (Parser as unknown as Internals) {
  override finishNode(node: AnyNode, type: string): AnyNode {
    collector!.visit(super.finishNode(node, type));
    return node;
  }

  /** V8 checks each pattern anyway, and knows newer syntax. */
  validateRegExpPattern(): void {}
} as unknown as typeof Parser;

/**
 * The expressions of a script or a module, in order.
 * @throws SyntaxError if it is neither.
 */
export function findExpressions(code: string, isModule: boolean): Found[] {
  function parse(sourceType: "module" | "commonjs"): Found[] {
    collector = new Collector();
    try {
      CollectingParser.parse(code, { ecmaVersion: "latest", sourceType });
      return collector.found();
    } finally {
      collector = undefined;
    }
  }
  try {
    return parse(isModule ? "module" : "commonjs");
  } catch (error) {
    // Node too takes a file for a module only once it has failed as a script.
    if (isModule) throw error;
    return parse("module");
  }
}
