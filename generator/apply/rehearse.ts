// Makes the changes in memory, and keeps those that pass.
import { type Output, prepareOutput } from "../output.js";
import type { Change } from "./choose.js";
import type { ConfigFile } from "./edit/config-file.js";
import { evolvingVariable, isTypeScript } from "./edit/expression.js";
import { loadingProblem } from "./edit/loading.js";
import { type EditedSource, editSources } from "./edit/sources.js";
import type { Project } from "./project/project.js";
import type { Left } from "./screen.js";
import { typeErrors } from "./type-errors.js";

/** The changes that passed every check, and all that they need. */
export interface Checked {
  sources: EditedSource[];
  configText: string;
  output: Output;
}

/** JavaScript has no way to tell a lean array the type that an evolving `[]` ends with. */
function losesType({ program }: Project, { file, maker }: Change): boolean {
  const isChecked =
    program.getCompilerOptions().checkJs || /^\s*\/\/\s*@ts-check\b/m.test(file.text);
  return !isTypeScript(file) && isChecked && evolvingVariable(program, maker.node) !== undefined;
}

/** The changes that fail go to `left`. If all do, it gives nothing. */
export async function rehearse(
  project: Project,
  config: ConfigFile,
  candidates: Change[],
  left: Left[],
  onProgress: (doing: string) => void,
): Promise<Checked | undefined> {
  let changes = candidates;
  function drop(reasonFor: (change: Change) => string | false | undefined): void {
    changes = changes.filter((change) => {
      const reason = reasonFor(change);
      if (reason) left.push({ group: change.group, at: change.maker.node, reason });
      return !reason;
    });
  }
  const configured = (): ReturnType<ConfigFile["with"]> =>
    config.with(changes.map(({ group }) => group.entry));
  const edit = (some: Change[]): EditedSource[] =>
    editSources(project, some, config.spec, (entry) => config.nameOf(entry));
  const onClass = (done: number, total: number): void =>
    onProgress(`Generating ${done} of ${total} classes`);

  drop(({ file }) => loadingProblem(project, file, config.spec));
  drop((change) => losesType(project, change) && "is made by a [] that would lose its type");
  if (changes.length === 0) return undefined;
  const first = configured();
  const output = await prepareOutput(first.spec, onClass);
  const errors = typeErrors(project, changes, {
    generated: output.files.filter((file) => file.path !== first.spec.tests),
    edit,
    onFile: (done, total) => onProgress(`Checking types in ${done} of ${total} files`),
  });
  drop((change) => errors.has(change) && `would add a type error${errors.get(change)}`);
  if (changes.length === 0) return undefined;
  const { text, spec } = errors.size > 0 ? configured() : first;
  return {
    sources: edit(changes),
    configText: text,
    output: text === first.text ? output : await prepareOutput(spec, onClass),
  };
}
