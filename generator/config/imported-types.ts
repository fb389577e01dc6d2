import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type { ts } from "ts-morph";
import type { ImportSource } from "../model/import-source.js";
import {
  type ClassFacts,
  classFacts,
  exportProblem,
  type NamedExport,
  type Need,
  probedModule,
  probeText,
} from "./export-check.js";
import { ModuleResolver } from "./module-resolver.js";
import { identifierProblem } from "./names.js";
import { Prober } from "./probe.js";
import { didYouMean, type Path, quote, type Report } from "./problems.js";

export type { Need };

/** The key of an entry that is wrong, and how. */
interface Refusal {
  key: keyof NamedExport;
  message: string;
}

/** Where a `from` leads, and how the output imports it. A declared module has no `target`. */
interface Place {
  target: ts.ResolvedModuleFull | undefined;
  source: Omit<ImportSource, "name">;
}

/** Node itself knows its classes, so a project needs no types to extend one. */
function builtinClass({ type, from }: NamedExport): ImportSource | Refusal {
  const exports: Record<string, unknown> = createRequire(import.meta.url)(from);
  const classes = Object.keys(exports).filter((name) => {
    const value = /^[A-Z]/.test(name) && exports[name];
    return typeof value === "function" && value.prototype !== undefined;
  });
  if (classes.includes(type)) return { name: type, package: from };
  const message = `${quote(from)} exports no class named ${quote(type)}.`;
  return { key: "type", message: message + didYouMean(type, classes) };
}

function notFound(from: string): Refusal {
  const advice = isBuiltin(from)
    ? ". Install @types/node, or export the type again from a file of your own that has it."
    : /^[./]/.test(from)
      ? ", relative to the config."
      : ", as a file beside the config, a package or an alias in the tsconfig.";
  return { key: "from", message: `cannot find ${quote(from)}${advice}` };
}

/** Finds the user's types and classes wherever the user's own compiler finds them. */
export class TypeFinder {
  private readonly root: string;
  private readonly outDir: string;
  private readonly answers = new Map<string, ImportSource | Refusal>();
  private tools: { resolver: ModuleResolver; prober: Prober } | undefined;

  /** `root` is the folder that paths are relative to, and `outDir` the one that will import. */
  constructor(root: string, outDir = root) {
    this.root = root;
    this.outDir = outDir;
  }

  find(
    { type, from }: NamedExport,
    at: Path,
    report: Report,
    need: Need = "type",
  ): ImportSource | undefined {
    const question = JSON.stringify([type, from, need]);
    const answer =
      this.answers.get(question) ?? this.look({ type, from: from.replaceAll("\\", "/") }, need);
    this.answers.set(question, answer);
    if ("name" in answer) return answer;
    report([...at, answer.key], answer.message);
    return undefined;
  }

  /** What matters about extending a class that `find` has found, with members of these `names`. */
  describeClass({ type, from }: NamedExport, names: string[]): ClassFacts {
    const { target, source } = this.locate(from.replaceAll("\\", "/"));
    if (!source.file && isBuiltin(from)) {
      const { prototype } = createRequire(import.meta.url)(from)[type];
      return { inherited: names.filter((name) => name in prototype), isAbstract: false };
    }
    const text = probeText(type, source.file ? "./target" : from, "class");
    return classFacts(this.open().prober.compile(text, target, true), names);
  }

  private look(wanted: NamedExport, need: Need): ImportSource | Refusal {
    const { type, from } = wanted;
    const problem = identifierProblem(type);
    if (problem) {
      const noun = need === "class" ? "class" : "type";
      return { key: "type", message: `${quote(type)} ${problem}. Name an exported ${noun}.` };
    }

    const { target, source } = this.locate(from);
    if (!target && from.startsWith(".")) return notFound(from);
    if (need === "class" && !source.file && isBuiltin(from)) return builtinClass(wanted);

    const { prober } = this.open();
    const text = probeText(type, source.file ? "./target" : from, need);
    const found = { name: type, ...source };
    // Most exports can be seen from their own file, without loading the project.
    if (target && !exportProblem(prober.compile(text, target, false), wanted, need)) return found;

    const probe = prober.compile(text, target, true);
    if (!target && !probedModule(probe)) return notFound(from);
    const message = exportProblem(probe, wanted, need);
    return message ? { key: "type", message } : found;
  }

  private locate(from: string): Place {
    const { resolver } = this.open();
    const local = resolver.resolvePath(path.resolve(this.root, from));
    if (local) return { target: local, source: { file: local.resolvedFileName } };
    if (from.startsWith(".")) return { target: undefined, source: {} };

    for (const importer of [importerIn(this.outDir), importerIn(this.root)]) {
      const target = resolver.resolve(from, importer);
      if (!target) continue;
      // An alias becomes a relative import, which also works where no compiler maps it.
      const isAlias = !target.isExternalLibraryImport && !resolver.isPackage(from, importer);
      return { target, source: isAlias ? { file: target.resolvedFileName } : { package: from } };
    }
    return { target: undefined, source: { package: from } };
  }

  private open(): { resolver: ModuleResolver; prober: Prober } {
    if (this.tools) return this.tools;
    const resolver = new ModuleResolver(this.root, this.outDir);
    const prober = new Prober(this.root, importerIn(this.outDir), resolver);
    return (this.tools = { resolver, prober });
  }
}

/** A module in `folder`, under a name that no class can have. */
function importerIn(folder: string): string {
  return path.join(folder, "smallgen-probe.ts");
}
