// Whether a file could load the generated code, by the rules that hold for that file, and by what name.
import path from "node:path";
import { ts } from "ts-morph";
import type { ProjectSpec } from "../../../model/project.js";
import { isTypeScript } from "../edit/types.js";
import { memoized } from "../find/syntax.js";
import type { Build } from "../project/builds.js";
import type { Project } from "../project/project.js";
import {
  type Extension,
  isCommonJs,
  isDeclaredModule,
  javaScriptEnding,
  runsAsCommonJs,
  scopeOf,
  typeIn,
  typeScriptEnding,
} from "./format.js";
import { buildProblem, publishingProblem } from "./placement.js";
import { scriptProblem } from "./scripts.js";

export type Target = Pick<ProjectSpec, "outDir" | "language" | "module" | "importExtension">;

function emits({ options }: Build): boolean {
  return !options.noEmit && !options.emitDeclarationOnly;
}

/** Whether a build turns the imports of a file into `require`. `isModule` is what Node would take it for. */
function emitsCommonJs({ options }: Build, isModule: boolean): boolean {
  const { module } = options;
  const isByScope =
    module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isByScope || module === undefined ? !isModule : module < ts.ModuleKind.ES2015;
}

/** One file of the user's, and how it is loaded. */
class Loader {
  private readonly project: Project;
  private readonly file: ts.SourceFile;
  private readonly folder: string;
  private readonly builds: Build[];
  readonly endings: { js: Extension; ts: Extension | undefined };

  constructor(project: Project, file: ts.SourceFile) {
    this.project = project;
    this.file = file;
    this.folder = path.dirname(path.resolve(file.fileName));
    this.builds = project.builds.of(path.resolve(file.fileName));
    this.endings = { js: javaScriptEnding(project, file), ts: typeScriptEnding(project, file) };
  }

  get isBuilt(): boolean {
    return this.builds.some(emits);
  }

  ending({ language, importExtension }: Target): Extension {
    if (/^\.[cm]js$/.test(importExtension)) return importExtension;
    if (language === "js") return this.endings.js;
    const isExact = this.isBuilt && isDeclaredModule(this.file) && importExtension === "";
    return this.endings.ts ?? (isExact ? ".js" : importExtension);
  }

  problem(target: Target): string | undefined {
    const { project, file } = this;
    return (
      scriptProblem(project, file, this.builds) ??
      (target.language === "js"
        ? this.javaScriptProblem(target)
        : this.typeScriptProblem(target)) ??
      buildProblem(project, file, this.builds, target) ??
      publishingProblem(project, file, this.builds, target)
    );
  }

  private get isRequiring(): boolean {
    const isModule = isDeclaredModule(this.file);
    const isCompiledSo =
      isTypeScript(this.file) &&
      this.builds.some((one) => emits(one) && !one.options.allowJs && emitsCommonJs(one, isModule));
    return isCommonJs(this.file) || /\.cts$/.test(this.file.fileName) || isCompiledSo;
  }

  private scopeProblem({ outDir }: Target, format: string): string {
    return `cannot load ${format} from ${this.project.layout.shown(outDir)}, given the "type" in its package.json`;
  }

  private javaScriptProblem(target: Target): string | undefined {
    if (target.importExtension === ".cjs") return undefined;
    const type = target.importExtension === ".mjs" ? "module" : typeIn(target.outDir);
    if (target.module === "commonjs")
      return type === "module" ? this.scopeProblem(target, "CommonJS") : undefined;
    if (this.isRequiring)
      return "is made in CommonJS, which cannot require the generated ES modules";
    // Where a file has imports that its scope does not allow for, its loader takes those of ours too.
    const isAlike =
      !isDeclaredModule(this.file) && !runsAsCommonJs(this.file) && type === typeIn(this.folder);
    return type === "module" || isAlike ? undefined : this.scopeProblem(target, "ES modules");
  }

  private typeScriptProblem(target: Target): string | undefined {
    const { file, builds, endings } = this;
    if (!isTypeScript(file) && !this.isBuilt && !(builds.length > 0 && endings.ts !== undefined)) {
      return 'is made in JavaScript, which cannot load the config\'s "language": "ts"';
    }
    if (file.fileName.endsWith(".cts") && !this.isBuilt) {
      return 'is made in a .cts file, whose runner may not load the config\'s "language": "ts"';
    }
    const [isModule, isOutModule] = [isDeclaredModule(file), typeIn(target.outDir) === "module"];
    if (
      isModule &&
      isOutModule &&
      builds.some((one) => emits(one) && emitsCommonJs(one, true)) &&
      file.fileName.endsWith(".mts")
    ) {
      return this.scopeProblem(target, "the CommonJS that its build makes");
    }
    const rewrites = builds.some(({ options }) => options.rewriteRelativeImportExtensions);
    const ending = this.ending(target);
    if (
      isModule &&
      ending &&
      ending !== target.importExtension &&
      !(rewrites && this.isBuilt && target.importExtension)
    ) {
      return `needs "importExtension": "${ending}" in the config`;
    }
    if (
      isModule === isOutModule &&
      (isModule || scopeOf(target.outDir)?.fields.type === typeIn(this.folder))
    )
      return undefined;
    // Of two formats, only an import of CommonJS works, and only tsc is sure to make that.
    const isImportable =
      isModule && this.isBuilt && builds.filter(emits).every((one) => emitsCommonJs(one, false));
    return isImportable ? undefined : this.scopeProblem(target, "TypeScript");
  }
}

export type Loaders = (file: ts.SourceFile) => Loader;

export function loadersFor(project: Project): Loaders {
  return memoized((file: ts.SourceFile) => new Loader(project, file));
}
