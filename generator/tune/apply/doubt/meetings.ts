// Whether a comparison could hold a set or map against another. The two have to be in the same place on each side.
import { ts } from "ts-morph";
import { Store } from "../find/catalog.js";
import { memoized } from "../find/syntax.js";
import { nameText } from "../locate/names.js";
import type { Comparison } from "./comparisons.js";
import type { Demand } from "./demands.js";
import type { Graph, Reached, Vertex } from "./graph.js";

const ITEM = "[]";

/** The field that a value is in at a vertex, or `ITEM`, if it is put in anything there. */
function placeAt({ demand: [subject], askers, guessers }: Vertex): string | undefined {
  if (subject instanceof Store) return subject.field;
  if (!("kind" in subject) || ![...askers, ...guessers].some(({ demand }) => demand[1] > 0))
    return undefined;
  const { parent } = subject;
  const isNamed = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  return (isNamed && nameText(parent.name)) || ITEM;
}

export class Meetings {
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  private readonly placesOf = memoized(
    (node: ts.Node) =>
      new Set(
        [...this.graph.reachedBy([node], true).keys()].flatMap((vertex) => placeAt(vertex) ?? []),
      ),
  );

  /** `own` are one maker's expressions, which get to `reached`, and `alike` all those of its type. */
  of(own: ts.Node[], reached: Reached, alike: ts.Node[]): (comparison: Comparison) => boolean {
    const { graph } = this;
    const bare = graph.reachedBy(own, true);
    const places = own.flatMap((node) => [...this.placesOf(node)]);
    const rivals = memoized((knowsItsOwn: boolean) => {
      const others = alike.filter((node) => !knowsItsOwn || !own.includes(node));
      const neighbours = others.filter((node) =>
        places.some((place) => this.placesOf(node).has(place)),
      );
      return { any: graph.reachedBy(others), near: graph.reachedBy(neighbours) };
    });
    const gets = (side: Demand[], from: Reached): boolean =>
      side.some((one) => from.has(graph.find(one)!));

    return ({ sides, knowsItsOwn, hasEmptyObject }) =>
      [sides, sides.toReversed()].some((pair) =>
        [true, false].some((isItself) => {
          const [ours = [], theirs = []] = pair.map((side) =>
            side.filter(([, level]) => (level === 0) === isItself),
          );
          if (!gets(ours, reached)) return false;
          return (
            hasEmptyObject || gets(theirs, rivals(knowsItsOwn)[gets(ours, bare) ? "any" : "near"])
          );
        }),
      );
  }
}
