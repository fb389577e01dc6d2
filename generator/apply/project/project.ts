import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { ConfigError } from "../../config/problems.js";
import { type Tsconfig, tsconfigsIn } from "../../config/tsconfig.js";
import { readHeader } from "../../header.js";
import { mayHaveSink } from "../find/sinks.js";
import { Compiler, optionsFor } from "./compiler.js";
import { isWithin, Layout } from "./layout.js";
import { isFile, readTextFile } from "./text-file.js";

/** The user's project, parsed. */
export interface Project {
  layout: Layout;
  compiler: Compiler;
  program: ts.Program;
  /** The options in its tsconfig, if it has one that compiles any of its source. */
  written: ts.CompilerOptions | undefined;
  /** What its tsconfig lists, or else every source in its folder. */
  listed: string[];
  /** Its own sources, with its tests and without what smallgen generated. */
  sources: ts.SourceFile[];
  /** Whether its tsconfig takes in whatever is put in a folder, at any depth. */
  isIncluded(folder: string): boolean;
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
): Project {
  const tsconfigs = tsconfigsIn(root);
  const outputs = tsconfigs.flatMap(({ options }) => [options.outDir, options.declarationDir]);
  const layout = new Layout(
    root,
    outputs.flatMap((folder) => folder ?? []),
  );
  const given = paths.map((one) => resolvePath(layout, one));

  const compiled = tsconfigs
    .map((tsconfig): [Tsconfig, string[]] => [
      tsconfig,
      tsconfig.fileNames().map((file) => path.resolve(file)),
    ])
    .filter(([, files]) => files.some((file) => layout.isOwn(file) && !layout.isTest(file)))
    .sort(([, a], [, b]) => b.length - a.length);
  const written = compiled[0]?.[0].options;
  const inFolder = layout.sourcesIn(root);
  const listed = written
    ? compiled
        .flatMap(([, files]) => files)
        .filter((file) => isWithin(root, file) || /\.d\.[cm]?ts$/.test(file))
    : inFolder.filter((file) => !layout.isTest(file));
  const named = new Set([
    ...(written ? listed.filter((file) => /tsx?$/.test(file)) : []),
    ...given.flatMap((one) => (fs.statSync(one).isDirectory() ? layout.sourcesIn(one) : one)),
  ]);
  const isSource = (file: string): boolean =>
    layout.isOwn(file) && isFile(file) && !layout.isBuilt(file, readTextFile(file).text, false);
  const known = new Set([...listed, ...named, ...[...new Set(ran)].filter(isSource)]);
  const bystanders = new Set(
    inFolder.filter((file) => {
      const text = known.has(file) ? "" : readTextFile(file).text;
      return mayHaveSink(text) && !layout.obstacle(file, text, false);
    }),
  );

  const compiler = new Compiler(root, optionsFor(root, written), onFile);
  const program = compiler.compile([...known, ...bystanders]);
  const pathOf = (file: ts.SourceFile): string => path.resolve(file.fileName);
  const obstacles = new Map<ts.SourceFile, string | undefined>();
  function obstacleOf(source: ts.SourceFile): string | undefined {
    const file = pathOf(source);
    if (layout.isTest(file) && !given.includes(file)) return "a test";
    if (given.length > 0 && !given.some((one) => isWithin(one, file)))
      return "a file outside the paths given";
    const obstacle = layout.obstacle(file, source.text, named.has(file));
    if (obstacle) return obstacle;
    return program.getSyntacticDiagnostics(source).length > 0
      ? "a file with a syntax error"
      : undefined;
  }
  return {
    layout,
    compiler,
    program,
    written,
    listed,
    sources: program
      .getSourceFiles()
      .filter((file) => layout.isOwn(pathOf(file)) && !readHeader(file.text)),
    isIncluded: (folder) =>
      compiled.some(([{ trees }]) => trees.some((tree) => isWithin(tree, folder))),
    isNamed: (file) => named.has(file),
    isBystander: (file) => bystanders.has(pathOf(file)),
    obstacle(file) {
      if (!obstacles.has(file)) obstacles.set(file, obstacleOf(file));
      return obstacles.get(file);
    },
  };
}
