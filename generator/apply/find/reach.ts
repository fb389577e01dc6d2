// Which sets and maps can get to a sink, alone or inside something else.
import { ts } from "ts-morph";
import type { Class } from "./classes.js";
import type { Finder } from "./finder.js";
import { isNode, type Step } from "./flow.js";
import { holdersOfType } from "./holders.js";
import type { Maker } from "./makers.js";
import { findSinks, type Sink } from "./sinks.js";
import {
  bare,
  forEachNode,
  isCall,
  isInstalled,
  lastName,
  memoized,
  receiverOf,
} from "./syntax.js";

const { TypeFlags } = ts;
const MAY_BE_OBJECT =
  TypeFlags.Any | TypeFlags.Unknown | TypeFlags.StructuredOrInstantiable | TypeFlags.NonPrimitive;

/** Calls whose result has items of their receiver, or else of their arguments. */
const PASSING = new Set(
  `at concat entries filter find flat from fromEntries get pop shift slice splice toReversed toSorted
  values assign freeze Set Map`.split(/\s+/),
);

/** Types can nest without end. */
const MAX_TYPE_DEPTH = 6;

/** Everything that a deep copy of some values could come to. Each step is visited once for all sinks. */
class Search {
  readonly reached = new Map<Maker, Sink>();
  private readonly finder: Finder;
  private readonly pending: [step: Step, isWhole: boolean][] = [];
  /** Steps whose value gets there whole, and steps of which at least the contents do. */
  private readonly whole = new Set<Step>();
  private readonly opened = new Set<Step>();
  private readonly types = new Set<ts.Type | Class>();

  constructor(finder: Finder) {
    this.finder = finder;
  }

  run(sink: Sink): void {
    for (const value of sink.values) this.add(value, true);
    for (let next; (next = this.pending.pop());) this.visit(...next, sink);
  }

  private add(step: Step, isWhole: boolean): void {
    const seen = isWhole ? this.whole : this.opened;
    if (this.whole.has(step) || seen.has(step)) return;
    seen.add(step);
    this.pending.push([step, isWhole]);
  }

  private visit(step: Step, isWhole: boolean, sink: Sink): void {
    const { flow, items, makerOf } = this.finder;
    if (isNode(step)) {
      if (ts.isSpreadElement(step)) return this.add(step.expression, false);
      if (ts.isFunctionLike(step) || ts.isClassLike(step)) return;
      const type = flow.catalog.checker.getTypeAtLocation(step);
      if (!(type.isUnion() ? type.types : [type]).some(({ flags }) => flags & MAY_BE_OBJECT))
        return;
      const maker = isWhole ? makerOf(step) : undefined;
      if (maker && !this.reached.has(maker)) this.reached.set(maker, sink);
      this.addType(type, 0);
      this.addParts(step);
    }
    for (const source of flow.sourcesOf(step)) this.add(source, isWhole);
    for (const item of items.at(step)) this.add(item, true);
  }

  /** What a node is built of, or taken out of. */
  private addParts(node: ts.Node): void {
    const { parent } = node;
    if (ts.isObjectLiteralExpression(node)) {
      for (const property of node.properties) {
        if (ts.isSpreadAssignment(property)) this.add(property.expression, false);
        else if (ts.isPropertyAssignment(property)) this.add(property.initializer, true);
        else if (ts.isShorthandPropertyAssignment(property)) this.add(property.name, true);
      }
    } else if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const owner = this.finder.flow.catalog.classes.around(node);
      if (owner) this.addClass(owner);
    } else if (
      ts.isElementAccessExpression(node) &&
      this.finder.flow.sourcesOf(node).length === 0
    ) {
      this.add(node.expression, false);
    } else if (isCall(node)) {
      if (ts.isNewExpression(node))
        for (const owner of this.finder.flow.catalog.classes.denotedBy(node.expression))
          this.addClass(owner);
      if (!PASSING.has(lastName(node.expression) ?? "")) return;
      for (const source of [receiverOf(node) ?? [], ...(node.arguments ?? [])].flat())
        this.add(source, false);
    } else if (ts.isVariableDeclaration(node) && ts.isForOfStatement(parent.parent)) {
      this.add(parent.parent.expression, false);
    } else if (ts.isBindingElement(node) && ts.isArrayBindingPattern(parent)) {
      this.add(parent.parent, false);
    } else if (ts.isParameter(node) && ts.isCallExpression(parent.parent)) {
      this.addCallbackArguments(parent.parent);
    }
  }

  /** What the callback of a call such as `forEach`, `then` or `on` is given. */
  private addCallbackArguments(call: ts.CallExpression): void {
    const receiver = receiverOf(call);
    if (receiver) this.add(receiver, lastName(call.expression) === "then");
    const [event] = call.arguments;
    if (ts.isFunctionLike(event)) return;
    for (const emit of this.emits(event!.getText().replace(/["'`]/g, ""))) {
      for (const value of emit.arguments?.slice(1) ?? []) this.add(value, true);
    }
  }

  private readonly emits = memoized((event: string) =>
    (this.finder.flow.catalog.calls.get("emit") ?? []).filter(
      (call) => call.arguments?.[0]?.getText().replace(/["'`]/g, "") === event,
    ),
  );

  private addType(type: ts.Type, depth: number): void {
    if (this.types.has(type) || depth > MAX_TYPE_DEPTH || !(type.flags & MAY_BE_OBJECT)) return;
    this.types.add(type);
    const { catalog, fields } = this.finder.flow;
    const { checker } = catalog;
    const inner = (parts: readonly ts.Type[]): void =>
      parts.forEach((part) => this.addType(part, depth + 1));
    if (type.isUnionOrIntersection()) return inner(type.types);
    if (!(type.flags & TypeFlags.Object) || type.getCallSignatures().length > 0) return;
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference)
      inner(checker.getTypeArguments(type as ts.TypeReference));
    inner(checker.getIndexInfosOfType(type).map((info) => info.type));
    if (type.getSymbol()?.declarations?.some(isInstalled)) return;

    const holders = holdersOfType(checker, type);
    for (const holder of holders) if (holder.form === "class") this.addClass(holder.class);
    // The expression of a literal's own type has been followed, to the very values.
    if ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.ObjectLiteral) return;
    for (const property of type.getProperties()) {
      const held = checker.getNonNullableType(checker.getTypeOfSymbol(property));
      inner([held]);
      if (!/^(Readonly)?(Set|Map)$/.test(held.getSymbol()?.name ?? "")) continue;
      for (const stores of fields.readable(property.name, holders)) this.add(stores, true);
    }
  }

  private addClass(owner: Class): void {
    if (this.types.has(owner)) return;
    this.types.add(owner);
    const { catalog, fields } = this.finder.flow;
    for (const store of [...catalog.classes.family(owner)].flatMap((one) => fields.onClass(one))) {
      // No copy or comparison sees these.
      if (store.field.startsWith("#")) continue;
      this.add(store, true);
      this.add(fields.sorted(store.field).loose, true);
    }
  }
}

/** Whether what a test expects has a set or map of the test's own making in it. */
function hasNative({ flow, makerOf }: Finder, expected: ts.Node): boolean {
  let found = false;
  for (const step of [...flow.trace(bare(expected), false)].filter(isNode)) {
    if (step.getSourceFile() !== expected.getSourceFile()) continue;
    forEachNode(step, (node) => (found ||= (makerOf(node)?.type ?? "Array") !== "Array"));
  }
  return found;
}

/** Gives a function that says which sink, if any, the set or map of a maker may get to. */
export function sinkFinder(
  finder: Finder,
): (maker: Maker, hasObjectKeys: boolean) => Sink | undefined {
  const [deep, keys] = [new Search(finder), new Search(finder)];
  const shallow = new Map<Maker | undefined, Sink>();
  for (const sink of findSinks(finder.flow)) {
    if (sink.isShallow) {
      const nodes = sink.values.flatMap((value) => [...finder.flow.trace(value)].filter(isNode));
      for (const node of nodes) shallow.set(finder.makerOf(node), sink);
    } else if (!sink.against || hasNative(finder, sink.against)) {
      (sink.copiesKeys ? keys : deep).run(sink);
    }
  }
  return (maker, hasObjectKeys) =>
    deep.reached.get(maker) ??
    shallow.get(maker) ??
    (hasObjectKeys ? keys.reached.get(maker) : undefined);
}
