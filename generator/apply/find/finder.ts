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
  /** It gives the same object for the same node. */
  makerOf(node: ts.Node): Maker | undefined;
}

/** `leanTypes` has the lean kinds of the project's config, by their names. */
export function finderFor({ program, sources }: Project, leanTypes: Map<string, ListType>): Finder {
  const checker = program.getTypeChecker();
  const flow = new Flow(new Catalog(checker, sources));
  return {
    flow,
    items: new Items(flow),
    makerOf: memoized((node: ts.Node) => makerOf(flow.catalog, node, leanTypes)),
  };
}
