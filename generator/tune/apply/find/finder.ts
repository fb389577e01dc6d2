import type { ts } from "ts-morph";
import type { Project } from "../project/project.js";
import { Catalog } from "./catalog.js";
import { Flow } from "./flow.js";
import { Items } from "./items.js";
import { type LeanNames, type Maker, makerOf } from "./makers.js";
import { memoized } from "./syntax.js";

/** What can be asked of a project's source. */
export interface Finder {
  flow: Flow;
  items: Items;
  leanNames: LeanNames;
  /** It gives the same object for the same node. */
  makerOf(node: ts.Node): Maker | undefined;
}

export function finderFor({ program, sources, failures }: Project, leanNames: LeanNames): Finder {
  const checker = program.getTypeChecker();
  const flow = new Flow(new Catalog(checker, sources, failures));
  return {
    flow,
    leanNames,
    items: new Items(flow),
    makerOf: memoized((node: ts.Node) =>
      failures.guard(node.getSourceFile(), () => makerOf(flow.catalog, node, leanNames)),
    ),
  };
}
