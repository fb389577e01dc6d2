// What could make an edit change the program, wherever in the project that lies.
import path from "node:path";
import { ts } from "ts-morph";
import { printable } from "../words.js";
import { type Doubt, Doubts } from "./doubt/doubts.js";
import { exposed } from "./doubt/exposure.js";
import { isPlatform, isTesting } from "./doubt/known.js";
import { Origins } from "./doubt/origins.js";
import { packageName, Packages } from "./doubt/packages.js";
import { folderOf } from "./doubt/sinks.js";
import type { Finder } from "./find/finder.js";
import { isKeyed, type Maker } from "./find/makers.js";
import { sentIn } from "./find/stringified.js";
import { type Call, memoized } from "./find/syntax.js";
import { earlyCallers } from "./load/cycles.js";
import type { Project } from "./project/project.js";

/** What a package has if it runs the functions that it is given in a worker, or prints them as code. */
const SENDS_FUNCTIONS = /\bnew (\w+\.)?Worker\(|\bcreateObjectURL\(|\bserializeFunc/;

/** Each analysis is made only once it is asked for. */
export class Hazards {
  private readonly project: Project;
  private readonly finder: Finder;
  private readonly origins: Origins;
  private readonly packages: Packages;
  private readonly earlyCaller: ReturnType<typeof earlyCallers>;

  constructor(project: Project, finder: Finder) {
    this.project = project;
    this.finder = finder;
    this.packages = new Packages(project.layout.guests);
    this.origins = new Origins(project, finder.flow);
    this.earlyCaller = earlyCallers(project, finder.flow);
  }

  private readonly doubts = memoized(
    (project: Project) => new Doubts(project, this.finder, this.origins, this.packages),
  );

  private readonly sent = memoized(({ sources, failures }: Project) => {
    const isSender = (call: Call): boolean =>
      this.origins.of(call.expression).some((origin) => {
        const isPackage =
          origin.module !== undefined &&
          !/^[./]/.test(origin.module) &&
          !isPlatform(origin) &&
          !isTesting(origin);
        return (
          isPackage &&
          this.packages.mayHave(
            packageName(origin.module!),
            folderOf(origin),
            SENDS_FUNCTIONS,
            false,
          )
        );
      });
    return new Set(
      sources.flatMap(
        (file) => failures.guard(file, () => sentIn(file, this.finder.flow, isSender)) ?? [],
      ),
    );
  });

  /** Why no lean kind can take an expression's place, if none can. */
  obstacle({ node }: Maker): string | undefined {
    const { layout, failures } = this.project;
    const file = node.getSourceFile();
    const sent = this.sent(this.project);
    if (ts.findAncestor(node, (one) => sent.has(one)))
      return "is made in a function that is sent as text";
    const caller = failures.guard(file, () => this.earlyCaller(node));
    if (caller)
      return `may be made before its imports have loaded, since ${layout.shown(caller)} calls it in a cycle`;
    const failure = failures.messages.get(path.resolve(file.fileName));
    return failure && `is made in a file on which the analysis failed (${failure})`;
  }

  doubt(maker: Maker, hasObjectKeys: boolean): Doubt | undefined {
    if (!isKeyed(maker)) return undefined;
    const { failures, modules, program } = this.project;
    const file = maker.node.getSourceFile();
    const doubt = failures.guard(file, () => this.doubts(this.project).about(maker, hasObjectKeys));
    if (doubt) return doubt;
    const [user] = this.project.layout.guests?.unfollowed ?? [];
    if (user) {
      const how = "uses this package, and is too large for apply to follow";
      return { name: printable(user, 80), node: file, how, route: [] };
    }
    for (const [failed, message] of failures.messages) {
      if (!modules.closureOf(failed).has(path.resolve(file.fileName))) continue;
      const node = program.getSourceFile(failed) ?? file;
      return { name: "code", node, how: `the analysis failed on (${message})`, route: [] };
    }
    return undefined;
  }

  /** The sets and maps among `makers` that the package's users could get hold of, if that can be told. */
  exposed(makers: Maker[]): Maker[] | undefined {
    return exposed(this.project, this.doubts(this.project).causes, makers);
  }
}
