import path from "node:path";
import { ts } from "ts-morph";
import { type Tsconfig, tsconfigFor } from "./tsconfig.js";

const { ModuleKind, ModuleResolutionKind } = ts;

const BUNDLER = { module: ModuleKind.ESNext, moduleResolution: ModuleResolutionKind.Bundler };
const NODE = { module: ModuleKind.NodeNext, moduleResolution: ModuleResolutionKind.NodeNext };

function resolveWith(
  options: ts.CompilerOptions,
  specifier: string,
  importer: string,
): ts.ResolvedModuleFull | undefined {
  const mode = ts.getImpliedNodeFormatForFile(importer, undefined, ts.sys, options);
  const found = ts.resolveModuleName(
    specifier,
    importer,
    options,
    ts.sys,
    undefined,
    undefined,
    mode,
  ).resolvedModule;
  return found?.extension === ts.Extension.Json ? undefined : found;
}

/** Resolves imports with TypeScript's own rules, under the settings of the user's projects. */
export class ModuleResolver {
  /** The tsconfig that compiles the output. */
  readonly tsconfig: Tsconfig | undefined;
  private readonly byFolder = new Map<string, Tsconfig | undefined>();

  constructor(root: string, outDir: string) {
    this.tsconfig = this.tsconfigOf(outDir) ?? this.tsconfigOf(root);
  }

  /** The module at an absolute path, which may lack its ending or name a folder. */
  resolvePath(file: string): ts.ResolvedModuleFull | undefined {
    return resolveWith({ ...BUNDLER, preserveSymlinks: true }, file, file);
  }

  /** Whether `specifier` means something in `importer` with no help from `paths` or `baseUrl`. */
  isPackage(specifier: string, importer: string): boolean {
    return this.settingsFor(importer).some((options) =>
      resolveWith({ ...options, paths: undefined, baseUrl: undefined }, specifier, importer),
    );
  }

  resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    let untyped: ts.ResolvedModuleFull | undefined;
    for (const from of new Set([importer, ts.sys.realpath!(importer)])) {
      for (const options of this.settingsFor(from)) {
        const found = resolveWith(options, specifier, from);
        if (found?.extension.includes("ts")) return found;
        untyped ??= found;
      }
    }
    return untyped;
  }

  /** A file of another project has that project's aliases, and a project may have no tsconfig. */
  private settingsFor(importer: string): ts.CompilerOptions[] {
    const isInstalled = /[\\/]node_modules[\\/]/.test(importer);
    const own = isInstalled ? undefined : this.tsconfigOf(path.dirname(path.resolve(importer)));
    const written = [own, this.tsconfig].flatMap((one) => (one ? [one.options] : []));
    // Before TypeScript 6, a config that names no resolution mostly got this one.
    const older = written
      .filter((options) => options.moduleResolution === undefined)
      .map((options) => ({ ...options, moduleResolution: ModuleResolutionKind.Node10 }));
    return [...written, ...older, BUNDLER, NODE];
  }

  private tsconfigOf(folder: string): Tsconfig | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, tsconfigFor(folder));
    return this.byFolder.get(folder);
  }
}
