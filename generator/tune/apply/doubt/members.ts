// Which stores a read of a field may see. A name alone is only a guess, so it goes by what the two objects are.
import { ts } from "ts-morph";
import type { Store } from "../find/catalog.js";
import { type Flow, isNode } from "../find/flow.js";
import { type Holder, holdersOf } from "../find/holders.js";
import { addTo, bare, isAssignment, isWritten, memoized } from "../find/syntax.js";

/** The classes and literals that an object may be of. */
interface Kinds {
  of: ts.Node[];
  /** Whether it can be of no other. */
  isComplete: boolean;
}

/** A longer way back says next to nothing about an object. */
const MAX_STEPS = 60;

function classesIn(holders: Holder[]): Kinds | undefined {
  const of = holders.flatMap((holder) =>
    holder.form === "class" && isWritten(holder.class) ? holder.class : [],
  );
  return of.length > 0 && of.length === holders.length ? { of, isComplete: true } : undefined;
}

export class Members {
  private readonly flow: Flow;

  constructor(flow: Flow) {
    this.flow = flow;
  }

  /** The stores that are on the object `holder`, and those that only have the name. */
  storesOf(holder: ts.Node, field: string): { sure: Store[][]; guessed: Store[] } {
    const { catalog } = this.flow;
    const { of, isComplete } = this.kindsOf(holder);
    const { byKind, vague } = this.sorted(field);
    const kinds = of.flatMap((one): ts.Node[] =>
      ts.isObjectLiteralExpression(one) ? [one] : [...catalog.classes.family(one as never)],
    );
    const sure = kinds.map((one) => byKind.get(one)).filter((stores) => stores !== undefined);
    return { sure, guessed: isComplete ? vague : (catalog.stores.get(field) ?? []) };
  }

  private readonly kindsOf = memoized((holder: ts.Node): Kinds => {
    const { checker, classes } = this.flow.catalog;
    const typed = (node: ts.Node): Kinds | undefined =>
      classesIn(holdersOf(checker, classes, node));
    const known = typed(holder);
    if (known) return known;
    const steps = this.flow.traceAll([holder], true, MAX_STEPS);
    const kinds: Kinds = { of: [], isComplete: steps.size < MAX_STEPS };
    for (const node of [...steps].filter(isNode)) {
      if (ts.isObjectLiteralExpression(node)) {
        kinds.of.push(node);
        kinds.isComplete &&= !node.properties.some(ts.isSpreadAssignment);
      } else if (
        this.flow.sourcesOf(node).length === 0 &&
        node.kind !== ts.SyntaxKind.NullKeyword
      ) {
        const found = ts.isFunctionLike(node) || ts.isSourceFile(node) ? undefined : typed(node);
        kinds.of.push(...(found?.of ?? []));
        kinds.isComplete &&= found !== undefined;
      }
    }
    return kinds;
  });

  private kindsUnder({ value, holders }: Store): Kinds {
    const { parent } = value;
    const known = classesIn(holders);
    if (known) return known;
    if (isAssignment(parent))
      return this.kindsOf((bare(parent.left) as ts.PropertyAccessExpression).expression);
    const isInLiteral =
      ts.isObjectLiteralExpression(parent.parent) && holders[0]?.form === "literal";
    return { of: isInLiteral ? [parent.parent] : [], isComplete: isInLiteral };
  }

  private readonly sorted = memoized((field: string) => {
    const [byKind, vague]: [Map<ts.Node, Store[]>, Store[]] = [new Map(), []];
    for (const store of this.flow.catalog.stores.get(field) ?? []) {
      const { of, isComplete } = this.kindsUnder(store);
      for (const kind of of) addTo(byKind, kind, store);
      if (!isComplete) vague.push(store);
    }
    return { byKind, vague };
  });
}
