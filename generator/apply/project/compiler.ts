import path from "node:path";
import { ts } from "ts-morph";
import { libraryHost, readLibrary } from "../../config/library.js";
import { foldersUp, readManifest } from "../../manifest.js";
import { readHeader } from "../../header.js";
import { isFile, readTextFile } from "./text-file.js";

/** For a project that has no tsconfig. */
const DEFAULTS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.esnext.d.ts"],
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  strict: false,
  types: [],
};

/** What TypeScript before 6 assumed, where our copy of it would assume otherwise. */
function olderDefaults({ module, moduleResolution }: ts.CompilerOptions): ts.CompilerOptions {
  const isCommonJs = module === undefined || module === ts.ModuleKind.CommonJS;
  const resolution = { moduleResolution: ts.ModuleResolutionKind.Node10 };
  return { strict: false, types: ["*"], ...(isCommonJs && !moduleResolution && resolution) };
}

function hasOlderTypeScript(root: string): boolean {
  const installed = foldersUp(root)
    .map((folder) => readManifest(path.join(folder, "node_modules/typescript")))
    .find(Boolean);
  return !(parseInt(String(installed?.fields.version)) >= 6);
}

/** The options to read and check a project with. */
export function optionsFor(root: string, written?: ts.CompilerOptions): ts.CompilerOptions {
  const assumed = !written ? DEFAULTS : hasOlderTypeScript(root) ? olderDefaults(written) : {};
  const reading = { allowJs: true, maxNodeModuleJsDepth: 0, noEmit: true, skipLibCheck: true };
  return { checkJs: false, ...assumed, ...written, ...reading, noCheck: false };
}

/** Compiles a project as it is, or as it would be with other texts. No file is parsed twice. */
export class Compiler {
  private readonly root: string;
  private readonly options: ts.CompilerOptions;
  private readonly onFile: () => void;
  private readonly parsed = new Map<string, ts.SourceFile>();
  private last: ts.Program | undefined;

  constructor(root: string, options: ts.CompilerOptions, onFile: () => void) {
    this.root = root;
    this.options = options;
    this.onFile = onFile;
  }

  /** `texts` has files that differ from the disk, by their absolute paths. */
  compile(rootNames: string[], texts = new Map<string, string>()): ts.Program {
    const { options } = this;
    const folders = new Set([...texts.keys()].flatMap((file) => foldersUp(path.dirname(file))));
    // An import would find hand-written declarations in place of the JavaScript that they describe.
    const scripts = rootNames.filter(
      (name) => /js$/.test(name) && !readHeader(texts.get(name) ?? this.read(name) ?? ""),
    );
    const hidden = new Set(
      scripts.map((name) => path.resolve(name.replace(/\.([cm]?)js$/, ".d.$1ts"))),
    );
    const read = (name: string): string | undefined =>
      texts.get(path.resolve(name)) ?? this.parsed.get(name)?.text ?? this.read(name);
    const host: ts.CompilerHost = {
      ...libraryHost(options),
      getCurrentDirectory: () => this.root,
      fileExists: (name) =>
        !hidden.has(path.resolve(name)) &&
        (texts.has(path.resolve(name)) || ts.sys.fileExists(name)),
      directoryExists: (name) => folders.has(path.resolve(name)) || ts.sys.directoryExists(name),
      readFile: read,
      getSourceFile: (name, version) => {
        const [text, known] = [read(name), this.parsed.get(name)];
        if (text === undefined) return undefined;
        if (known?.text === text) return known;
        this.onFile();
        const file = ts.createSourceFile(name, text, version, true);
        if (!texts.has(path.resolve(name))) this.parsed.set(name, file);
        return file;
      },
    };
    this.last = ts.createProgram({ rootNames, options, host, oldProgram: this.last });
    return this.last;
  }

  private read(name: string): string | undefined {
    return readLibrary(name) ?? (isFile(name) ? readTextFile(name).text : undefined);
  }
}
