import { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import type { Insertion } from "./catalog.js";
import { type Flow, isNode, type Step } from "./flow.js";
import { addTo, bare, lastName } from "./syntax.js";

/** What the project puts in its collections. */
export class Items {
  private readonly flow: Flow;
  private insertions: Map<Step, Insertion[]> | undefined;

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** The items that a collection starts with at this step, and those added to any that passed it. */
  at(step: Step): ts.Node[] {
    return this.placedAt(step).map(([, item]) => item);
  }

  /** The same, each with the expression that it is put in. */
  placedAt(step: Step): [container: Step, item: ts.Node][] {
    const added = this.byStep().get(step) ?? [];
    return [
      ...(isNode(step) ? this.initial(step) : []).map((item): [Step, ts.Node] => [step, item]),
      ...added.flatMap((one) =>
        this.valuesOf(one).map((item): [Step, ts.Node] => [one.container, item]),
      ),
    ];
  }

  /** Everything that is put in any container of one type. */
  inAny(type: ListType | "Object"): ts.Node[] {
    const { insertions, arrayLiterals, calls } = this.flow.catalog;
    const built = [...arrayLiterals, ...["map", "from"].flatMap((name) => calls.get(name) ?? [])];
    return [
      ...insertions.filter(({ into }) => into.includes(type)).flatMap((one) => this.valuesOf(one)),
      ...(type === "Array" ? built : (calls.get(type) ?? [])).flatMap((node) => this.initial(node)),
    ];
  }

  private valuesOf({ value, isComputed }: Insertion): ts.Node[] {
    return isComputed ? this.flow.resultsOf(value) : [value];
  }

  private initial(node: ts.Node): ts.Node[] {
    if (ts.isArrayLiteralExpression(node)) return [...node.elements];
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
    const [first, second] = node.arguments ?? [];
    const name = lastName(node.expression) ?? "";
    if (/^leanArray/.test(name)) return [...(node.arguments ?? [])];
    if (ts.isCallExpression(node)) {
      const mapper = name === "map" ? first : name === "from" ? second : undefined;
      return mapper ? this.flow.resultsOf(mapper) : [];
    }
    const given = first && /^(Lean)?(Set|Map)/.test(name) ? this.initial(bare(first)) : [];
    return name.includes("Map") ? given.flatMap((entry) => this.initial(bare(entry))) : given;
  }

  private byStep(): Map<Step, Insertion[]> {
    if (this.insertions) return this.insertions;
    this.insertions = new Map();
    for (const insertion of this.flow.catalog.insertions) {
      for (const step of this.flow.trace(insertion.container))
        addTo(this.insertions, step, insertion);
    }
    return this.insertions;
  }
}
