// Whether a set or map may get to code that could tell it from the built-in, and by which steps.
import { ts } from "ts-morph";
import { printable } from "../../words.js";
import type { Calls } from "../find/calls.js";
import { Store } from "../find/catalog.js";
import type { Finder } from "../find/finder.js";
import { isKeyed, type Maker } from "../find/makers.js";
import { namesOf } from "../find/classes.js";
import { addTo, hasBody, memoized } from "../find/syntax.js";
import { ownerAndField } from "../locate/names.js";
import type { Project } from "../project/project.js";
import { Arguments } from "./arguments.js";
import { Causes } from "./causes.js";
import type { Subject } from "./demands.js";
import { Graph, type Vertex } from "./graph.js";
import { Guards } from "./guards.js";
import { Meetings } from "./meetings.js";
import type { Origins } from "./origins.js";
import type { Packages } from "./packages.js";
import { type Sink, Sinks } from "./sinks.js";

export interface Doubt {
  name: string;
  node: ts.Node;
  /** How that could tell, as a clause that follows "which". */
  how: string | undefined;
  /** From the expression to that code. */
  route: ts.Node[];
}

function nodeOf(subject: Subject): ts.Node | undefined {
  if (subject instanceof Store) return subject.value;
  return "kind" in subject ? subject : undefined;
}

export class Doubts {
  readonly causes: Causes;
  private readonly project: Project;
  private readonly calls: Calls;
  private readonly graph: Graph;
  private readonly meetings: Meetings;
  private readonly sinks = new Map<Vertex, Sink[]>();
  /** The sets and maps that get to any sink. */
  private readonly makers: Maker[];

  constructor(project: Project, finder: Finder, origins: Origins, packages: Packages) {
    this.project = project;
    this.calls = finder.flow.calls;
    this.causes = new Causes(finder, origins, new Arguments(finder.flow, origins, this.isCompiled));
    this.graph = new Graph(this.causes, (subject, error) => {
      const file = nodeOf(subject)?.getSourceFile();
      if (file) project.failures.note(file.fileName, error);
    });
    this.meetings = new Meetings(this.graph);
    const finding = new Sinks(finder.flow, origins, packages, project.sources);
    const sinks = project.sources
      .filter((file) => !this.isCompiled(file))
      .flatMap((file) => project.failures.guard(file, () => finding.in(file)) ?? []);
    this.graph.add(sinks.flatMap(({ given }) => given));
    for (const sink of sinks) {
      for (const demand of sink.given) addTo(this.sinks, this.graph.find(demand)!, sink);
    }
    this.makers = [...this.graph.subjects()].flatMap((subject) => {
      const maker = "kind" in subject && ts.isNewExpression(subject) && finder.makerOf(subject);
      return maker && isKeyed(maker) ? maker : [];
    });
  }

  about(maker: Maker, hasObjectKeys: boolean): Doubt | undefined {
    const own = [maker.node, ...this.echoesOf(maker)];
    const reached = this.graph.reachedBy(own);
    const surely = this.graph.reachedBy(own, false, 0);
    const alike = this.makers.filter(({ type }) => type === maker.type).map(({ node }) => node);
    const meetsAnother = this.meetings.of(own, reached, alike);
    const guards = new Guards(this.calls, maker.type as "Set" | "Map");
    for (const vertex of reached.keys()) {
      for (const sink of this.sinks.get(vertex) ?? []) {
        if (sink.isGuess && !surely.has(vertex)) continue;
        if (sink.copiesKeys && !hasObjectKeys) continue;
        if (sink.examined && guards.excludes(sink.examined)) continue;
        if (sink.comparison && !meetsAnother(sink.comparison)) continue;
        const how = sink.confirm?.();
        if (how === false) continue;
        const route: ts.Node[] = [];
        for (let step: Vertex | undefined = vertex; step; step = reached.get(step)) {
          route.unshift(...[nodeOf(step.demand[0]) ?? []].flat());
        }
        return { name: printable(sink.name, 60), node: sink.node, how, route };
      }
    }
    return undefined;
  }

  /** Whether a file is made from the project's sources, and so does nothing that those do not. */
  private readonly isCompiled = memoized((file: ts.SourceFile): boolean => {
    const { project } = this;
    const hasSource = project.written !== undefined || file.text.includes("//# sourceMappingURL=");
    return hasSource && project.obstacle(file) === "build output";
  });

  /** A test may use the build, whose expressions stand for those of the source. */
  private echoesOf({ type, node }: Maker): ts.Node[] {
    const nameOf = (one: ts.Node): string =>
      ownerAndField(one).field ?? namesOf(ts.findAncestor(one, hasBody) ?? one)[0]!;
    return this.makers
      .filter(
        (one) =>
          one.type === type && this.project.obstacle(one.node.getSourceFile()) === "build output",
      )
      .map((one) => one.node)
      .filter((one) => nameOf(one) === nameOf(node));
  }
}
