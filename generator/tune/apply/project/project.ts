import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { ConfigError } from "../../../config/problems.js";
import { tsconfigsIn } from "../../../config/tsconfig.js";
import { readHeader } from "../../../header.js";
import { ADOPTED } from "../find/syntax.js";
import { buildOf, Builds } from "./builds.js";
import { surroundingsOf } from "./surroundings.js";
import { Compiler, optionsFor, realPath } from "./compiler.js";
import { Failures } from "./failures.js";
import type { Guests } from "./guests.js";
import { Modules } from "./modules.js";
import { isWithin, Layout } from "./layout.js";
import { isFile, readTextFile } from "./text-file.js";

/** The user's project, parsed. */
export interface Project {
  layout: Layout;
  compiler: Compiler;
  program: ts.Program;
  /** The options in its tsconfig, if it has one that compiles any of its source. */
  written: ts.CompilerOptions | undefined;
  builds: Builds;
  modules: Modules;
  failures: Failures;
  /** The files with code that apply cannot read. */
  unread: string[];
  /** The names of the files that its pages load as classic scripts. */
  pages: string[];
  /** Its own sources, with its tests and without what smallgen generated. */
  sources: ts.SourceFile[];
  /** Whether a source was read only to see what it does with the others' values. */
  isBystander(file: ts.SourceFile): boolean;
  /** Whether its tsconfig or a path says that a file is source, in whatever folder. */
  isNamed(file: string): boolean;
  /** What kind of place a source is, if that keeps it from being edited. */
  obstacle(file: ts.SourceFile): string | undefined;
}

function resolvePath(layout: Layout, given: string): string {
  const refuse = (message: string): never => {
    throw new ConfigError(given, [{ message }]);
  };
  const written = path.resolve(layout.root, given);
  const file = fs.existsSync(written)
    ? fs.realpathSync(written)
    : refuse("no such file or folder.");
  const sample = fs.statSync(file).isDirectory() ? path.join(file, "a.js") : file;
  if (layout.isOwn(sample)) return file;
  return refuse(
    "this is not the project's own TypeScript or JavaScript. Run apply in its package.",
  );
}

/** Reads the project in `root`: what its tsconfig compiles, or else the folder, the `paths`, and the sources among the files that `ran`. */
export function openProject(
  root: string,
  paths: string[],
  ran: string[],
  onFile: () => void,
  guests?: Guests,
): Project {
  const tsconfigs = tsconfigsIn(root);
  const outputs = tsconfigs.flatMap(({ options }) => [options.outDir, options.declarationDir]);
  const layout = new Layout(
    root,
    outputs.flatMap((folder) => folder ?? []),
    guests,
  );
  const given = paths.map((one) => resolvePath(layout, one));

  const compiled = tsconfigs
    .map(buildOf)
    .filter(({ files }) => [...files].some((file) => layout.isOwn(file) && !layout.isTest(file)))
    .sort((a, b) => b.files.size - a.files.size);
  const written = compiled[0]?.options;
  const present = layout.filesIn(root);
  const inFolder = present.filter((file) => layout.isOwn(file));
  const listed = written
    ? compiled
        .flatMap(({ files }) => [...files])
        .filter((file) => isWithin(root, file) || /\.d\.[cm]?ts$/.test(file))
    : inFolder.filter((file) => !layout.isTest(file));
  const linked = new Set(
    listed.filter((file) => realPath(file) !== file).flatMap((file) => [file, realPath(file)]),
  );
  const named = new Set([
    ...(written ? listed.filter((file) => /tsx?$/.test(file)) : []),
    ...given.flatMap((one) => (fs.statSync(one).isDirectory() ? layout.sourcesIn(one) : one)),
  ]);
  const isSource = (file: string): boolean =>
    layout.isOwn(file) && isFile(file) && !layout.isBuilt(file, readTextFile(file).text, false);
  const known = new Set([
    ...listed,
    ...named,
    ...[...new Set(ran)].filter(isSource),
    ...(guests?.files ?? []),
  ]);
  const { components, unread, pages } = surroundingsOf(present);
  // A file that loads no other can get at a collection only through one that loads it.
  const mayMatter = (file: string): boolean => {
    const { text } = readTextFile(file);
    return /\b(import|require)\b/.test(text) && !layout.isBuilt(file, text, false);
  };
  const bystanders = new Set([
    ...inFolder.filter((file) => !known.has(file) && mayMatter(file)),
    ...components,
  ]);

  const failures = new Failures();
  const compiler = new Compiler(root, optionsFor(root, written), failures, onFile, guests);
  const program = compiler.compile([...known, ...bystanders]);
  const pathOf = (file: ts.SourceFile): string => path.resolve(file.fileName);
  for (const file of program.getSourceFiles()) if (layout.isGuest(pathOf(file))) ADOPTED.add(file);
  const obstacles = new Map<ts.SourceFile, string | undefined>();
  function obstacleOf(source: ts.SourceFile): string | undefined {
    const file = pathOf(source);
    if (layout.isTest(file) && !given.includes(file)) return "a test";
    if (given.length > 0 && !given.some((one) => isWithin(one, file)))
      return "a file outside the paths given";
    const obstacle = layout.obstacle(file, source.text, named.has(file));
    if (obstacle) return obstacle;
    if (linked.has(file))
      return "a file that the compiler knows by a link, from where an import would differ";
    return program.getSyntacticDiagnostics(source).length > 0
      ? "a file with a syntax error"
      : undefined;
  }
  return {
    layout,
    compiler,
    program,
    written,
    builds: new Builds(root, compiled),
    modules: new Modules(layout, compiler, program),
    ...{ failures, unread, pages },
    sources: program
      .getSourceFiles()
      .filter((file) => layout.isOwn(pathOf(file)) && !readHeader(file.text)),
    isNamed: (file) => named.has(file),
    isBystander: (file) => bystanders.has(pathOf(file)),
    obstacle(file) {
      if (!obstacles.has(file)) obstacles.set(file, obstacleOf(file));
      return obstacles.get(file);
    },
  };
}
