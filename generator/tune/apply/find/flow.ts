// Follows a value backwards, to the expressions that may have made it. Order of execution is ignored.
import { ts } from "ts-morph";
import { Calls, valueOf } from "./calls.js";
import { type Catalog, Store } from "./catalog.js";
import { Fields } from "./fields.js";
import { holdersOf } from "./holders.js";
import { declarationsOf, fieldsNamed, keysOf } from "./symbols.js";
import {
  bare,
  hasBody,
  isAssignment,
  isWritten,
  lastName,
  receiverOf,
  returnsOf,
} from "./syntax.js";

const { SyntaxKind } = ts;

/** A place that a value passes. A list of stores is one step, which many reads can share. */
export type Step = ts.Node | Store | Store[];

const MAX_STEPS = 400;

/** The methods that give back the collection that they are called on. */
const CHAINING = new Set(["add", "set", "sort", "reverse", "fill"]);

const EITHER = new Set([
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.AmpersandAmpersandToken,
]);

export function isNode(step: Step): step is ts.Node {
  return !Array.isArray(step) && !(step instanceof Store);
}

/** `export let name`, which the markup of another component sets. */
function isSvelteProperty(node: ts.Declaration): boolean {
  const isExported = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;
  return isExported && node.getSourceFile().fileName.endsWith(".svelte.ts");
}

export class Flow {
  readonly catalog: Catalog;
  readonly calls: Calls;
  readonly fields: Fields;
  private readonly known = new Map<ts.Node, Step[]>();

  constructor(catalog: Catalog) {
    this.catalog = catalog;
    this.calls = new Calls(catalog);
    this.fields = new Fields(catalog);
  }

  /** Every step that the values at `starts` may have come by. Reads of fields count only if `viaFields`. */
  traceAll(starts: Step[], viaFields = true, limit = Infinity): Set<Step> {
    const steps = new Set(starts);
    for (const step of steps) {
      for (const source of this.sourcesOf(step)) {
        if (steps.size >= limit) return steps;
        if (viaFields || !Array.isArray(source)) steps.add(source);
      }
    }
    return steps;
  }

  /** The nearest such steps for one value. It is asked of very many, so the work for each is bounded. */
  trace(start: Step, viaFields = true): Set<Step> {
    return this.traceAll([start], viaFields, MAX_STEPS);
  }

  /** What the function that `callee` stands for may return. */
  resultsOf(callee: ts.Node): ts.Expression[] {
    return [...this.trace(callee)].filter(isNode).filter(hasBody).flatMap(returnsOf);
  }

  /** The steps just before this one. */
  sourcesOf(step: Step): Step[] {
    if (Array.isArray(step)) return step;
    if (step instanceof Store) return [step.value];
    if (!this.known.has(step)) {
      // A call may lead back to itself.
      this.known.set(step, []);
      this.known.set(
        step,
        this.catalog.failures.guard(step.getSourceFile(), () => this.find(step)) ?? [],
      );
    }
    return this.known.get(step)!;
  }

  private find(node: ts.Node): Step[] {
    const { checker, classes, assigned } = this.catalog;
    if (bare(node) !== node) return [bare(node)];
    if (ts.isAwaitExpression(node)) return [node.expression];
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      if (kind === SyntaxKind.EqualsToken || kind === SyntaxKind.CommaToken) return [node.right];
      return isAssignment(node) || EITHER.has(kind) ? [node.left, node.right] : [];
    }
    if (ts.isIdentifier(node)) return declarationsOf(checker, node).filter(isWritten);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
      const names = "name" in node ? [node.name.text] : keysOf(checker, node.argumentExpression);
      const holders = holdersOf(checker, classes, node.expression);
      const getters = declarationsOf(checker, node).filter(ts.isGetAccessor).flatMap(returnsOf);
      return [...names.flatMap((name) => this.fields.readable(name, holders)), ...getters];
    }
    if (ts.isCallExpression(node)) return this.resultsOfCall(node);
    if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) {
      const initial = node.initializer ? [node.initializer] : [];
      return [...initial, ...(assigned.get(node) ?? []), ...this.givenTo(node)];
    }
    return [];
  }

  private resultsOfCall(call: ts.CallExpression): Step[] {
    const targets = this.calls.targetsOf(call).filter(isWritten);
    const receiver = receiverOf(call);
    if (targets.length > 0) return targets.flatMap((target) => this.resultsOf(valueOf(target)));
    return receiver && CHAINING.has(lastName(call.expression)!) ? [receiver] : [];
  }

  /** What a parameter is called with, or what a pattern takes from an object. */
  private givenTo(
    node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  ): Step[] {
    const { checker, classes } = this.catalog;
    const { parent } = node;
    if (isSvelteProperty(node)) return this.fields.readable(node.name.getText(), [{ form: "any" }]);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(parent)) {
      if (node.dotDotDotToken) return [parent.parent];
      const holders = holdersOf(checker, classes, parent);
      const names = fieldsNamed(checker, node.propertyName ?? node.name);
      return names.flatMap((name) => this.fields.readable(name, holders));
    }
    if (!ts.isParameter(node) || !hasBody(parent) || node.dotDotDotToken) return [];
    if (ts.isSetAccessor(parent)) {
      const owner = classes.around(node);
      const holders = [
        owner ? ({ form: "class", class: owner } as const) : ({ form: "any" } as const),
      ];
      return fieldsNamed(checker, parent.name).flatMap((name) =>
        this.fields.readable(name, holders),
      );
    }
    const index = parent.parameters.filter(({ name }) => name.getText() !== "this").indexOf(node);
    return this.calls.callersOf(parent).flatMap((call) => call.arguments?.[index] ?? []);
  }
}
