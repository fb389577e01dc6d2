// `smallgen apply`: from advise's report to edited sources, a config and generated code.
import fs from "node:fs";
import path from "node:path";
import { WriteError } from "../disk/plan.js";
import { prepareOutput, type Output } from "../output.js";
import { counted } from "../words.js";
import { typeErrors } from "./check.js";
import { type Change, chooseGroups } from "./choose.js";
import { ConfigFile } from "./edit/config-file.js";
import { evolvingVariable, isTypeScript } from "./edit/expression.js";
import { loadingProblem } from "./edit/imports.js";
import { newConfigText } from "./edit/new-config.js";
import { type EditedSource, editSources } from "./edit/sources.js";
import { finderFor } from "./find/finder.js";
import { matchSites } from "./find/sites.js";
import { openProject, type Project } from "./project/project.js";
import { readTextFile } from "./project/text-file.js";
import type { Findings } from "./report-file.js";
import { type Left, screen } from "./screen.js";
import { diffText, outcomeText } from "./text.js";
import { type Rewrite, writeAll } from "./write.js";

export interface ApplyOptions {
  /** The project's folder, which the other paths are relative to. */
  cwd: string;
  config?: string;
  /** The only files and folders to edit. */
  paths?: string[];
  dryRun?: boolean;
  /** Called often, with what is being done. */
  onProgress?: (doing: string) => void;
}

/** The changes that passed every check, and all that they need. */
interface Checked {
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

/** Tries the changes in memory, and moves those that fail to `left`. */
async function check(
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

function rewriteOf({ path: file, file: source, text }: EditedSource): Rewrite {
  const stored = readTextFile(file);
  if (stored.text !== source.text)
    throw new WriteError(`${file} changed while apply was running. Run it again.`);
  return { path: file, before: stored.bytes, after: stored.encode(text) };
}

/** Writes the checked changes, or with `dryRun` gives their diff. Either way, it says what else there is to write. */
function deliver(
  project: Project,
  config: ConfigFile,
  checked: Checked,
  dryRun: boolean,
): [diff: string, besides: string | undefined] {
  const { sources, configText, output } = checked;
  const { stored } = config;
  const shown = (file: string): string => project.layout.shown(file);
  const isEdited = configText !== stored?.text;
  const files = output.plan.missing.length + output.plan.stale.length;
  const parts = [
    ...(isEdited ? [shown(config.path)] : []),
    ...(files > 0 ? [`${counted(files, "generated file")} in ${shown(output.plan.outDir)}`] : []),
  ];
  const besides =
    parts.length > 0 ? `${dryRun ? "Would write" : "Wrote"} ${parts.join(" and ")}.` : undefined;
  if (dryRun) {
    const diffs = sources.map((source) =>
      diffText(shown(source.path), source.file.text, source.text),
    );
    if (isEdited) diffs.push(diffText(shown(config.path), stored?.text, configText));
    return [`${diffs.join("")}\n`, besides];
  }
  const after = stored?.encode(configText) ?? Buffer.from(configText);
  writeAll(
    isEdited ? [{ path: config.path, before: stored?.bytes, after }] : [],
    output.plan,
    sources.map(rewriteOf),
  );
  return ["", besides];
}

/**
 * Puts lean kinds in the place of the expressions that make a report's sites, and gives the text to print.
 * @throws ConfigError for a bad config or path, and WriteError if a file cannot be written.
 */
export async function applyFindings(
  { targets, heapBytes }: Findings,
  options: ApplyOptions,
): Promise<string> {
  const { paths = [], dryRun = false, onProgress = () => {} } = options;
  const root = fs.realpathSync(options.cwd);
  const configPath = ConfigFile.locate(root, options.config);
  const label = options.config ?? path.basename(configPath);
  const present = ConfigFile.open(configPath, label);

  let read = 0;
  const project = openProject(root, paths, () => onProgress(`Reading ${counted(++read, "file")}`));
  onProgress("Finding the expressions");
  const finder = finderFor(project, present?.leanTypes ?? new Map());
  const { changes, left } = screen(
    project,
    finder,
    chooseGroups(matchSites(finder, targets), heapBytes),
  );

  const outcome = { project, heapBytes, left, isDryRun: dryRun, sources: [], besides: undefined };
  if (changes.length === 0) return outcomeText(outcome);
  const edited = [...new Set(changes.map(({ file }) => file))];
  const config =
    present ?? new ConfigFile(configPath, label, newConfigText(project, configPath, edited));
  const checked = await check(project, config, changes, left, onProgress);
  if (!checked) return outcomeText(outcome);
  const [diff, besides] = deliver(project, config, checked, dryRun);
  return diff + outcomeText({ ...outcome, sources: checked.sources, besides });
}
