import type { ts } from "ts-morph";
import type { ListType } from "../../sizing/native.js";
import type { Project } from "../project/project.js";
import { Catalog } from "./catalog.js";
import { Flow } from "./flow.js";
import { Items } from "./items.js";
import { type Maker, makerOf } from "./makers.js";
import { memoized } from "./syntax.js";

/** What can be asked of a project's source. */
export interface Finder {
  flow: Flow;
  items: Items;
  /** The lean kinds of the project's config, by their names. */
  leanTypes: Map<string, ListType>;
  /** It gives the same object for the same node. */
  makerOf(node: ts.Node): Maker | undefined;
}

export function finderFor(
  { program, sources, failures }: Project,
  leanTypes: Map<string, ListType>,
): Finder {
  const checker = program.getTypeChecker();
  const flow = new Flow(new Catalog(checker, sources, failures));
  return {
    flow,
    leanTypes,
    items: new Items(flow),
    makerOf: memoized((node: ts.Node) =>
      failures.guard(node.getSourceFile(), () => makerOf(flow.catalog, node, leanTypes)),
    ),
  };
}
