import path from "node:path";
import { ts } from "ts-morph";
import { libraryHost, readLibrary } from "./library.js";
import type { ModuleResolver } from "./module-resolver.js";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowJs: true,
  strict: true,
  noEmit: true,
};

/** The standard library never changes, so all probers share its parsed files. */
const library = new Map<string, ts.SourceFile>();

/** A few lines that use an export of the user's, compiled to see what TypeScript makes of them. */
export interface Probe {
  program: ts.Program;
  file: ts.SourceFile;
}

/** Compiles probes as if they stood in the output folder. Files are parsed once for all of them. */
export class Prober {
  private readonly root: string;
  private readonly fileName: string;
  private readonly resolver: ModuleResolver;
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly resolved = new Map<string, ts.ResolvedModuleFull | undefined>();

  constructor(root: string, importer: string, resolver: ModuleResolver) {
    this.root = root;
    this.fileName = importer.replaceAll(path.sep, "/");
    this.resolver = resolver;
  }

  /**
   * Compiles `text`, whose one import leads to `target`. The `whole` project is slow to load, and
   * adds the standard library, global types and modules that are only declared.
   */
  compile(text: string, target: ts.ResolvedModuleFull | undefined, whole: boolean): Probe {
    const { tsconfig } = this.resolver;
    const { types = ["*"], typeRoots, lib } = tsconfig?.options ?? {};
    const options = whole
      ? { ...OPTIONS, types: [...types, "node"], typeRoots, lib }
      : { ...OPTIONS, types: [], noLib: true };
    const file = ts.createSourceFile(this.fileName, text, ts.ScriptTarget.ESNext, true);
    const host: ts.CompilerHost = {
      ...libraryHost(options),
      getCurrentDirectory: () => (tsconfig ? path.dirname(tsconfig.file) : this.root),
      getSourceFile: (name, version) => (name === this.fileName ? file : this.parse(name, version)),
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map((literal) => ({
          resolvedModule:
            importer === this.fileName
              ? target && {
                  ...target,
                  isExternalLibraryImport: false,
                  resolvedUsingTsExtension: false,
                }
              : this.resolve(literal.text, importer),
        })),
    };
    const others = (whole && tsconfig?.fileNames()) || [];
    return { program: ts.createProgram([this.fileName, ...others], options, host), file };
  }

  private parse(
    name: string,
    version: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile | undefined {
    const known = library.get(name) ?? this.parsed.get(name);
    if (known) return known;
    const standard = readLibrary(name);
    const text = standard ?? ts.sys.readFile(name);
    if (text === undefined) return undefined;
    const file = ts.createSourceFile(name, text, version);
    (standard === undefined ? this.parsed : library).set(name, file);
    return file;
  }

  private resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    const key = `${importer}\0${specifier}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.resolver.resolve(specifier, importer));
    return this.resolved.get(key);
  }
}
