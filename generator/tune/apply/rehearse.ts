// Makes the changes to a project's own source in memory, and keeps those that pass.
import path from "node:path";
import { type Output, prepareOutput } from "../../output.js";
import type { Formatter } from "../../render/format.js";
import type { Change } from "./choose.js";
import type { ConfigFile } from "./edit/config-file.js";
import { type EditedSource, editSources } from "./edit/sources.js";
import { losesType } from "./edit/types.js";
import { isKeyed } from "./find/makers.js";
import type { Home, State } from "./home.js";
import { type Left, without } from "./left.js";
import type { Loaders } from "./load/fit.js";
import { parse } from "./locate/expressions.js";
import { isForEs5 } from "./project/compiler.js";
import { loadedBy } from "./project/modules.js";
import { isWithin } from "./project/layout.js";
import type { Project } from "./project/project.js";
import { typeErrors } from "./type-errors.js";

function isLowered({ builds, layout }: Project, { file, maker }: Change): boolean {
  const lowers = builds
    .of(path.resolve(file.fileName))
    .some(({ options }) => !options.noEmit && isForEs5(layout.root, options));
  return lowers && isKeyed(maker);
}

/** The project's modules that the generated code loads, such as the base of an Embedded class. */
function loadedByOutput({ modules }: Project, { files, plan }: Output): Set<string> {
  const own = files
    .filter((file) => isWithin(plan.outDir, file.path) && !/\.d\.[cm]?ts$/.test(file.path))
    .flatMap(({ path: fileName, text }) =>
      Object.values(loadedBy(parse(fileName, text)))
        .flat()
        .flatMap((specifier) => modules.resolve(specifier, { fileName }) ?? []),
    )
    .filter((file) => !isWithin(plan.outDir, file));
  return new Set(own.flatMap((file) => [...modules.closureOf(file)]));
}

export class Rehearsal implements Home {
  private readonly project: Project;
  private readonly config: ConfigFile;
  private readonly loaders: Loaders;
  private readonly formatter: Formatter;
  private readonly onProgress: (doing: string) => void;
  private readonly outputs = new Map<string, Output>();

  constructor(
    project: Project,
    config: ConfigFile,
    loaders: Loaders,
    formatter: Formatter,
    onProgress: (doing: string) => void,
  ) {
    this.project = project;
    this.config = config;
    this.loaders = loaders;
    this.formatter = formatter;
    this.onProgress = onProgress;
  }

  async stateOf(changes: Change[]): Promise<State> {
    const { formatter } = this;
    const { path, stored } = this.config;
    const { text, output } = await this.outputFor(changes);
    const sources = this.edit(changes);
    for (const one of sources) one.text = await formatter.tidy(one.path, one.file.text, one.text);
    const setting = { path, stored, text: await formatter.tidy(path, stored?.text, text) };
    return { sources, settings: text === stored?.text ? [] : [setting], outputs: [output] };
  }

  async check(candidates: Change[], left: Left[]): Promise<Change[]> {
    const { project, config } = this;
    let changes = candidates;
    function drop(reasonFor: (change: Change) => string | false | undefined): void {
      changes = without(changes, left, reasonFor);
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

    const { output } = await this.outputFor(changes);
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

  /** The config's text with the lean kinds of some changes, and what that generates. */
  private async outputFor(changes: Change[]): Promise<{ text: string; output: Output }> {
    const { text, spec } = this.config.with(changes.map(({ group }) => group.entry));
    const onProgress = (done: number, total: number): void =>
      this.onProgress(`Generating ${done} of ${total} classes`);
    if (!this.outputs.has(text))
      this.outputs.set(text, await prepareOutput(spec, { onProgress, formatter: this.formatter }));
    return { text, output: this.outputs.get(text)! };
  }

  private edit(changes: Change[]): EditedSource[] {
    const { project, config, loaders } = this;
    return editSources(project, changes, (file) => ({
      config,
      ending: loaders(file).ending(config.spec),
    }));
  }
}
