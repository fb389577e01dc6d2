// Makes the changes in memory, and keeps those that pass.
import path from "node:path";
import { type Output, prepareOutput } from "../output.js";
import type { Change } from "./choose.js";
import type { ConfigFile } from "./edit/config-file.js";
import { type EditedSource, editSources } from "./edit/sources.js";
import { losesType } from "./edit/types.js";
import { isKeyed } from "./find/makers.js";
import type { Loaders } from "./load/fit.js";
import { parse } from "./locate/expressions.js";
import { isForEs5 } from "./project/compiler.js";
import { loadedBy } from "./project/modules.js";
import { isWithin } from "./project/layout.js";
import type { Project } from "./project/project.js";
import type { Left } from "./screen.js";
import { typeErrors } from "./type-errors.js";

/** Some changes, and all that they need. */
export interface Checked {
  sources: EditedSource[];
  configText: string;
  output: Output;
}

function isLowered({ builds, layout }: Project, { file, maker }: Change): boolean {
  const lowers = builds
    .of(path.resolve(file.fileName))
    .some(({ options }) => !options.noEmit && isForEs5(layout.root, options));
  return lowers && isKeyed(maker);
}

/** The project's modules that the generated code loads, such as the base of an Embedded class. */
function loadedByOutput({ modules }: Project, { files, plan }: Output): Set<string> {
  const own = files
    .filter((file) => isWithin(plan.outDir, file.path) && !file.path.endsWith(".d.ts"))
    .flatMap(({ path: fileName, text }) =>
      Object.values(loadedBy(parse(fileName, text)))
        .flat()
        .flatMap((specifier) => modules.resolve(specifier, { fileName }) ?? []),
    )
    .filter((file) => !isWithin(plan.outDir, file));
  return new Set(own.flatMap((file) => [...modules.closureOf(file)]));
}

export class Rehearsal {
  private readonly project: Project;
  private readonly config: ConfigFile;
  private readonly loaders: Loaders;
  private readonly onProgress: (doing: string) => void;
  private readonly outputs = new Map<string, Output>();

  constructor(
    project: Project,
    config: ConfigFile,
    loaders: Loaders,
    onProgress: (doing: string) => void,
  ) {
    this.project = project;
    this.config = config;
    this.loaders = loaders;
    this.onProgress = onProgress;
  }

  /** What some changes need. The disk has to be as apply found it. */
  async stateOf(changes: Change[]): Promise<Checked> {
    const { text, spec } = this.config.with(changes.map(({ group }) => group.entry));
    const onClass = (done: number, total: number): void =>
      this.onProgress(`Generating ${done} of ${total} classes`);
    if (!this.outputs.has(text)) this.outputs.set(text, await prepareOutput(spec, onClass));
    return { sources: this.edit(changes), configText: text, output: this.outputs.get(text)! };
  }

  /** Gives the changes that load and add no type error. The others go to `left`. */
  async check(candidates: Change[], left: Left[]): Promise<Change[]> {
    const { project, config } = this;
    let changes = candidates;
    function drop(reasonFor: (change: Change) => string | false | undefined): void {
      changes = changes.filter((change) => {
        const reason = reasonFor(change);
        if (reason) left.push({ group: change.group, at: change.maker.node, reason });
        return !reason;
      });
    }
    drop(({ file }) => this.loaders(file).problem(config.spec));
    drop(
      ({ maker }) =>
        losesType(project.program, maker) &&
        `is made by a ${maker.type === "Array" ? "[]" : "literal"} that would lose its type`,
    );
    drop(
      (change) =>
        isLowered(project, change) &&
        "is made in a file that is built for ES5, which a lean set or map cannot be",
    );
    if (changes.length === 0) return [];

    const { output } = await this.stateOf(changes);
    const cyclic = loadedByOutput(project, output);
    drop(
      ({ file }) =>
        cyclic.has(path.resolve(file.fileName)) &&
        "is made in a file that the generated code itself loads",
    );
    const errors = typeErrors(project, changes, {
      generated: output.files.filter((file) => file.path !== config.spec.tests),
      edit: (some) => this.edit(some),
      onFile: (done, total) => this.onProgress(`Checking types in ${done} of ${total} files`),
    });
    drop((change) => errors.get(change));
    return changes;
  }

  private edit(changes: Change[]): EditedSource[] {
    const { project, config, loaders } = this;
    return editSources(project, changes, config.spec, loaders, (entry) => config.nameOf(entry));
  }
}
