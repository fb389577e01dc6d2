// From an expression in a compiler's output to the one in its source, where there is no source map.
// The source is compiled again, this time with a map.
import fs from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { ts } from "ts-morph";
import type { SiteType } from "../../sizing/native.js";
import type { Project } from "../project/project.js";
import { type Anchor, findAgain, findByOrder } from "./anchor.js";
import { type Expression, Expressions, parse } from "./expressions.js";

function namesIn(file: string): string[] {
  return file
    .replace(/\.[cm]?[jt]sx?$/, "")
    .split(/[\\/]/)
    .reverse();
}

/** The sources whose paths end most like that of the built file. */
function namesakes({ sources, obstacle }: Project, built: string): ts.SourceFile[] {
  const wanted = namesIn(built);
  const likeness = (source: ts.SourceFile): number =>
    namesIn(source.fileName).findIndex((name, index) => name !== wanted[index]);
  const alike = sources.filter((one) => likeness(one) > 0 && obstacle(one) !== "build output");
  const most = Math.max(...alike.map(likeness));
  return alike.filter((one) => likeness(one) === most);
}

/** The tsconfig's options, but for what the output shows: a build may have a tsconfig of its own. */
function optionsLike(builtText: string, written: ts.CompilerOptions = {}): ts.CompilerOptions {
  const isModule = /^(import|export)\b/m.test(builtText);
  const isModern = /^\s*(export )?(class|const|let) /m.test(builtText);
  return {
    ...written,
    target: written.target ?? (isModern ? ts.ScriptTarget.ESNext : ts.ScriptTarget.ES5),
    module: isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    sourceMap: true,
    inlineSourceMap: false,
    emitDeclarationOnly: false,
  };
}

export class BuiltFile {
  private readonly compiled: {
    source: Expressions;
    output: Expressions;
    map: TraceMap;
    isFresh: boolean;
  }[];

  constructor(
    project: Project,
    file: string,
    text: string,
    expressionsIn: (file: ts.SourceFile) => Expressions,
  ) {
    const compilerOptions = optionsLike(text, project.written);
    const builtAt = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    this.compiled = namesakes(project, file).map((source) => {
      // An ending such as `.mts` would decide the module format.
      const fileName = source.fileName.replace(/\.[cm]([jt]s)$/, ".$1");
      const { outputText, sourceMapText } = ts.transpileModule(source.text, {
        compilerOptions,
        fileName,
      });
      return {
        source: expressionsIn(source),
        output: new Expressions(parse(file, outputText), expressionsIn(source).leanNames),
        map: new TraceMap(sourceMapText!),
        isFresh: fs.statSync(source.fileName).mtimeMs <= builtAt,
      };
    });
  }

  /** `isAsRun` says whether the built file still has the anchor's expression. */
  sourceOf(anchor: Anchor, type: SiteType, isAsRun: boolean): Expression | undefined {
    const found = this.compiled.flatMap(({ source, output, map, isFresh }) => {
      // The project's own compiler may spell a statement otherwise, as when it inlines an enum.
      const twin =
        findAgain(anchor, output) ?? (isFresh && isAsRun ? findByOrder(anchor, output) : undefined);
      if (!twin) return [];
      const { line, column } = originalPositionFor(map, {
        line: twin.line,
        column: twin.column - 1,
      });
      return (line === null ? undefined : source.at(line, column + 1, type)) ?? [];
    });
    return found.length === 1 ? found[0] : undefined;
  }
}
