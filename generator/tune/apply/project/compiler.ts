import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { libraryHost, readLibrary } from "../../../config/library.js";
import { foldersUp, readManifest } from "../../../manifest.js";
import { readHeader } from "../../../header.js";
import { componentOf, scriptsOf } from "./components.js";
import type { Failures } from "./failures.js";
import { asCopied, asInstalled, describesGuest, type Guests } from "./guests.js";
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

/** Leads to the files of a package that Node would load. */
const AS_NODE_LOADS: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["node"],
};

/** What TypeScript before 6 assumed, where our copy of it would assume otherwise. */
function olderDefaults({ module, moduleResolution }: ts.CompilerOptions): ts.CompilerOptions {
  const isCommonJs = module === undefined || module === ts.ModuleKind.CommonJS;
  const resolution = { moduleResolution: ts.ModuleResolutionKind.Node10 };
  return { strict: false, types: ["*"], ...(isCommonJs && !moduleResolution && resolution) };
}

/** The major version, or `NaN`. */
function installedTypeScript(root: string): number {
  const installed = foldersUp(root)
    .map((folder) => readManifest(path.join(folder, "node_modules/typescript")))
    .find(Boolean);
  return parseInt(String(installed?.fields.version));
}

/** Whether a build lowers loops so that they work on arrays alone. */
export function isForEs5(
  root: string,
  { target, module = 0, downlevelIteration }: ts.CompilerOptions,
): boolean {
  const isByDefault = module < ts.ModuleKind.Node16 || module > ts.ModuleKind.NodeNext;
  const isOld =
    target === undefined
      ? isByDefault && installedTypeScript(root) < 6
      : target < ts.ScriptTarget.ES2015;
  return isOld && !downlevelIteration;
}

/** The compiler's own walks are recursive, but for chains of operators. */
const MAX_DEPTH = 1500;

/** @throws Error if the compiler would run out of stack on it. */
function checkDepth(file: ts.SourceFile): void {
  const pending: [ts.Node, number][] = [[file, 0]];
  for (let next; (next = pending.pop());) {
    const [node, depth] = next;
    if (depth > MAX_DEPTH) throw new Error("its code is nested too deeply");
    node.forEachChild(
      (child) => void pending.push([child, depth + Number(!ts.isBinaryExpression(child))]),
    );
  }
}

/** The options to read and check a project with. */
export function optionsFor(root: string, written?: ts.CompilerOptions): ts.CompilerOptions {
  const assumed = !written
    ? DEFAULTS
    : installedTypeScript(root) >= 6
      ? {}
      : olderDefaults(written);
  const reading = { allowJs: true, maxNodeModuleJsDepth: 0, noEmit: true, skipLibCheck: true };
  return { checkJs: false, ...assumed, ...written, ...reading, noCheck: false };
}

export function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file);
}

/** Compiles a project as it is, or as it would be with other texts. No file is parsed twice. */
export class Compiler {
  /** The text of each file that is too much for the compiler, and that it takes for empty. */
  readonly unparsed = new Map<string, string>();
  private readonly root: string;
  private readonly options: ts.CompilerOptions;
  private readonly failures: Failures;
  private readonly onFile: () => void;
  private readonly guests: Guests | undefined;
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly found = new Map<string, string | undefined>();
  private host: ts.CompilerHost | undefined;
  private last: ts.Program | undefined;

  constructor(
    root: string,
    options: ts.CompilerOptions,
    failures: Failures,
    onFile: () => void,
    guests?: Guests,
  ) {
    this.root = root;
    this.guests = guests;
    this.options = guests ? { ...options, ...AS_NODE_LOADS } : options;
    this.failures = failures;
    this.onFile = onFile;
  }

  /** The real file that any loader could take a specifier for, in the project as it was first compiled. */
  find(specifier: string, from: string): string | undefined {
    const key = `${path.dirname(from)}\0${specifier}`;
    if (!this.found.has(key)) {
      const lenient = {
        ...this.options,
        module: ts.ModuleKind.Preserve,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
      };
      // A package may have one build for `import` and another for `require`.
      const modes = this.guests
        ? ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const)
        : [undefined];
      const names = modes.flatMap((mode) => {
        const start = this.startFor(specifier, from);
        const { resolvedModule } = ts.resolveModuleName(
          specifier,
          start,
          lenient,
          this.host!,
          undefined,
          undefined,
          mode,
        );
        return resolvedModule
          ? asCopied(this.guests, realPath(resolvedModule.resolvedFileName))
          : [];
      });
      this.found.set(key, names.find((name) => this.guests?.files.has(name)) ?? names[0]);
    }
    return this.found.get(key);
  }

  /** `texts` has files that differ from the disk, by their absolute paths. */
  compile(rootNames: string[], texts = new Map<string, string>()): ts.Program {
    const { options, guests } = this;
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
    const cache = ts.createModuleResolutionCache(this.root, (name) => name, options);
    const host: ts.CompilerHost = {
      ...libraryHost(options),
      getCurrentDirectory: () => this.root,
      fileExists: (name) =>
        !hidden.has(path.resolve(name)) &&
        !(
          guests &&
          /tsx?$/.test(name) &&
          [path.resolve(name), realPath(name)].some((one) => describesGuest(guests, one))
        ) &&
        (texts.has(path.resolve(name)) ||
          ts.sys.fileExists(name) ||
          ts.sys.fileExists(componentOf(name) ?? name)),
      directoryExists: (name) => folders.has(path.resolve(name)) || ts.sys.directoryExists(name),
      readFile: read,
      getSourceFile: (name, version) => {
        const [text, known] = [read(name), this.parsed.get(name)];
        if (text === undefined) return undefined;
        if (known?.text === text) return known;
        this.onFile();
        const file = this.parse(name, text, version);
        if (!texts.has(path.resolve(name))) this.parsed.set(name, file);
        return file;
      },
      // Node knows a linked file by its real path, and so as one module.
      resolveModuleNameLiterals: (literals, from, _, given, file) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(file, literal, given);
          const { resolvedModule: found } = ts.resolveModuleName(
            literal.text,
            this.startFor(literal.text, from),
            given,
            host,
            cache,
            undefined,
            mode,
          );
          const isLinkable =
            found &&
            /js$/.test(found.resolvedFileName) &&
            !texts.has(path.resolve(found.resolvedFileName));
          return {
            resolvedModule: isLinkable
              ? { ...found, resolvedFileName: asCopied(guests, realPath(found.resolvedFileName)) }
              : found,
          };
        }),
    };
    this.host ??= host;
    this.last = ts.createProgram({ rootNames, options, host, oldProgram: this.last });
    return this.last;
  }

  private startFor(specifier: string, from: string): string {
    return specifier.startsWith(".") ? from : asInstalled(this.guests, from);
  }

  private parse(
    name: string,
    text: string,
    version: ts.ScriptTarget | ts.CreateSourceFileOptions,
  ): ts.SourceFile {
    try {
      const file = ts.createSourceFile(name, text, version, true);
      if (!file.isDeclarationFile) checkDepth(file);
      return file;
    } catch (error) {
      this.failures.note(name, error);
      this.unparsed.set(path.resolve(name), text);
      return ts.createSourceFile(name, "", version, true);
    }
  }

  private read(name: string): string | undefined {
    const component = !isFile(name) && componentOf(name);
    if (component && isFile(component)) return scriptsOf(component, readTextFile(component).text);
    return readLibrary(name) ?? (isFile(name) ? readTextFile(name).text : undefined);
  }
}
