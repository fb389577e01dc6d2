// Finds the changes that would add a type error. Errors that the project has already do not count.
import path from "node:path";
import { ts } from "ts-morph";
import { readHeader } from "../../header.js";
import type { OutputFile } from "../../render/modules.js";
import { printable } from "../words.js";
import type { Change } from "./choose.js";
import type { EditedSource } from "./edit/sources.js";
import { addTo } from "./find/syntax.js";
import type { Build } from "./project/builds.js";
import { Compiler, optionsFor } from "./project/compiler.js";
import type { Project } from "./project/project.js";

/** After this many rounds, every change that is left takes the blame for an error that remains. */
const MAX_ROUNDS = 4;

function messageOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === "string" ? messageText : messageText.messageText;
}

/** The diagnostics of `after` that `before` lacks. Positions shift, so they are told apart by their text. */
function added(
  after: readonly ts.Diagnostic[],
  before: () => readonly ts.Diagnostic[],
): ts.Diagnostic[] {
  const errors = after.filter(({ category }) => category === ts.DiagnosticCategory.Error);
  const old = new Map<string, number>();
  for (const key of errors.length > 0 ? before().map(messageOf) : [])
    old.set(key, (old.get(key) ?? 0) + 1);
  return errors.filter((error) => {
    const count = old.get(messageOf(error)) ?? 0;
    old.set(messageOf(error), count - 1);
    return count <= 0;
  });
}

function errorsIn(program: ts.Program, fileName: string): readonly ts.Diagnostic[] {
  const file = program.getSourceFile(fileName);
  return file
    ? [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
    : [];
}

/** Where a position in an edited text was before. */
function positionBefore({ edits }: EditedSource, position: number): number {
  let shift = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    if (position < start + shift + text.length) return Math.min(position - shift, start);
    shift += text.length - (end - start);
  }
  return position - shift;
}

/** The changes nearest to an error: those in the least part of its file that has both. */
function nearest(error: ts.Diagnostic, source: EditedSource): Change[] {
  const position = positionBefore(source, error.start ?? 0);
  const widths = new Map(
    Array.from(source.changes.keys(), (change) => {
      const around = ts.findAncestor(
        change.maker.node,
        ({ pos, end }) => pos <= position && position < end,
      );
      return [change, around ? around.end - around.pos : Infinity];
    }),
  );
  const least = Math.min(...widths.values());
  return [...widths.keys()].filter((change) => widths.get(change) === least);
}

/** Names that a change's type may have spread by: those of its fields, and of what it is declared in. */
function namesAround({ maker, group }: Change): string[] {
  const names = group.matches.map(({ target }) => target.field?.replaceAll("[]", "") ?? "");
  const declared = ts.findAncestor(
    maker.node,
    (one) => ts.isFunctionDeclaration(one) || ts.isMethodDeclaration(one),
  );
  return [...names, (declared as ts.NamedDeclaration | undefined)?.name?.getText() ?? ""].filter(
    Boolean,
  );
}

/** The changes to blame for an error. With no better lead, that is all of them. */
function suspects(error: ts.Diagnostic, sources: EditedSource[], isLastRound: boolean): Change[] {
  const all = sources.flatMap(({ changes }) => [...changes.keys()]);
  const { file, start = 0 } = error;
  if (!file || isLastRound) return all;
  const source = sources.find((one) => one.file.fileName === file.fileName);
  if (source) return nearest(error, source);
  const nearby = file.text.slice(Math.max(start - 200, 0), start + 200) + messageOf(error);
  const named = all.filter((change) => namesAround(change).some((name) => nearby.includes(name)));
  return named.length > 0 && !readHeader(file.text) ? named : all;
}

export interface Trial {
  /** The generated files, as they would be. */
  generated: OutputFile[];
  edit(changes: Change[]): EditedSource[];
  onFile(done: number, total: number): void;
}

/** The project as one tsconfig sees it. */
interface View {
  compiler: Compiler;
  original: ts.Program;
  written: ts.CompilerOptions | undefined;
  /** The files that are checked. */
  own: string[];
}

function viewOf(project: Project, build: Build | undefined): View {
  const { compiler, program, written, layout, failures, sources, builds } = project;
  if (!build) {
    const isElsewhere = (file: string): boolean =>
      ![undefined, written].includes(builds.of(file)[0]?.options);
    const own = sources
      .filter((file) => !project.isBystander(file))
      .map(({ fileName }) => fileName);
    return {
      compiler,
      original: program,
      written,
      own: own.filter((file) => !isElsewhere(path.resolve(file))),
    };
  }
  const its = new Compiler(layout.root, optionsFor(layout.root, build.options), failures, () => {});
  const own = [...build.files].filter((file) => layout.isOwn(file));
  return { compiler: its, original: its.compile([...build.files]), written: build.options, own };
}

/** Each of the changes that has to be dropped, with its reason. A file is checked with its own tsconfig. */
export function typeErrors(project: Project, changes: Change[], trial: Trial): Map<Change, string> {
  const byBuild = new Map<Build | undefined, Change[]>();
  for (const change of changes) {
    const [build] = project.builds.of(path.resolve(change.file.fileName));
    addTo(byBuild, build?.options === project.written ? undefined : build, change);
  }
  return new Map(
    [...byBuild].flatMap(([build, some]) => [
      ...errorsUnder(project, viewOf(project, build), some, trial),
    ]),
  );
}

function errorsUnder(
  project: Project,
  view: View,
  changes: Change[],
  trial: Trial,
): Map<Change, string> {
  const { compiler, original, written } = view;
  // JavaScript that was generated has its declarations beside it.
  const generated = trial.generated.filter((file) => written?.checkJs || /ts$/.test(file.path));
  const roots = [
    ...new Set([...original.getRootFileNames(), ...generated.map((file) => file.path)]),
  ];
  const edits = changes.map(({ file }) => file.fileName);
  let doubtful = [...new Set([...view.own, ...edits, ...generated.map((file) => file.path)])];

  const dropped = new Map<Change, string>();
  for (let round = 1; dropped.size < changes.length; round++) {
    const sources = trial.edit(changes.filter((change) => !dropped.has(change)));
    const texts = new Map([...trial.generated, ...sources].map((file) => [file.path, file.text]));
    const program = compiler.compile(roots, texts);
    const inFiles = doubtful.flatMap((name, index) => {
      trial.onFile(index, doubtful.length);
      try {
        return added(errorsIn(program, name), () => errorsIn(original, name));
      } catch (error) {
        project.failures.note(name, error);
        const unchecked = changes.filter(({ file }) => file.fileName === name);
        for (const change of unchecked)
          dropped.set(change, "is made in a file on which the analysis failed");
        return [];
      }
    });
    if (inFiles.length === 0) break;

    // Errors in other files mostly follow from those beside a change, so they wait for a round.
    const edited = new Set(sources.map(({ file }) => file.fileName));
    const near = inFiles.filter(({ file }) => edited.has(file!.fileName));
    for (const error of near.length > 0 ? near : inFiles) {
      const where = near.length > 0 ? "" : ` in ${project.layout.shown(error.file!.fileName)}`;
      for (const change of suspects(error, sources, round >= MAX_ROUNDS)) {
        if (!dropped.has(change))
          dropped.set(
            change,
            `would add a type error${printable(`${where}: ${messageOf(error)}`, 160)}`,
          );
      }
    }
    doubtful = [...new Set(inFiles.flatMap(({ file }) => file?.fileName ?? []))];
  }
  return dropped;
}
