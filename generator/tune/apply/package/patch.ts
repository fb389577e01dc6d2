// Makes the changes to a package in memory. Every line of it keeps its number.
import fs from "node:fs";
import path from "node:path";
import jsonc from "jsonc-parser";
import type { ts } from "ts-morph";
import { makePlan } from "../../../disk/plan.js";
import { foldersUp } from "../../../manifest.js";
import type { Output } from "../../../output.js";
import type { Formatter } from "../../../render/format.js";
import { renderModules } from "../../../render/modules.js";
import type { Change } from "../choose.js";
import type { ConfigFile } from "../edit/config-file.js";
import { editSources } from "../edit/sources.js";
import type { Home, Setting, State } from "../home.js";
import { type Left, without } from "../left.js";
import { runsAsCommonJs } from "../load/format.js";
import { packing } from "../load/placement.js";
import { commonJsProblem, hasOwnRequire } from "../load/scripts.js";
import { isWithin } from "../project/layout.js";
import type { Project } from "../project/project.js";
import { readTextFile } from "../project/text-file.js";
import { configFor, FOLDER_NAMES, type Format, generatedIn } from "./generated.js";

function formatOf(file: ts.SourceFile): Format {
  return runsAsCommonJs(file) ? "commonjs" : "esm";
}

export class Patch implements Home {
  private readonly project: Project;
  private readonly folder: string;
  private readonly formatter: Formatter;
  private readonly isListed: (folder: string) => boolean;
  private readonly configs: Map<Format, ConfigFile>;
  private readonly formats = new Map<ts.SourceFile, Format>();

  constructor(
    project: Project,
    folder: string,
    formatter: Formatter,
    isListed: (folder: string) => boolean,
  ) {
    this.project = project;
    this.folder = folder;
    this.formatter = formatter;
    this.isListed = isListed;
    this.configs = generatedIn(folder);
  }

  async check(changes: Change[], left: Left[]): Promise<Change[]> {
    return without(changes, left, ({ file }) => {
      const format = this.formats.get(file) ?? formatOf(file);
      this.formats.set(file, format);
      if (format === "commonjs" && hasOwnRequire(file))
        return "is made in a file with a require of its own";
      const outDir = this.configs.has(format) ? undefined : this.placeFor(file, format);
      if (outDir) this.configs.set(format, configFor(outDir, format));
      return (
        !this.configs.has(format) &&
        "needs a folder for generated code, and the package has no safe place"
      );
    });
  }

  async stateOf(changes: Change[]): Promise<State> {
    const { project } = this;
    const configOf = (file: ts.SourceFile): ConfigFile =>
      this.configs.get(this.formats.get(file)!)!;
    const outputs: Output[] = [];
    for (const config of new Set(changes.map(({ file }) => configOf(file)))) {
      const own = changes.filter(({ file }) => configOf(file) === config);
      const { spec } = config.with(own.map(({ group }) => group.entry));
      const code = [...renderModules(spec)].filter((file) => /js$/.test(file.path));
      const files = await Promise.all(code.map((file) => this.formatter.formatPlainly(file)));
      outputs.push({ files, plan: makePlan(files, spec.outDir) });
    }
    const sources = editSources(project, changes, (file) => ({
      config: configOf(file),
      ending: configOf(file).spec.importExtension,
      isInline: true,
      isOptional:
        this.formats.get(file) === "commonjs" && commonJsProblem(project, file) !== undefined,
    }));
    return { sources, outputs, settings: this.manifestFor(outputs) };
  }

  private isPacked(file: string): boolean {
    return packing(this.folder)[0](path.relative(this.folder, file).replaceAll(path.sep, "/"));
  }

  /** As high in the package as its `files` allow. */
  private placeFor(file: ts.SourceFile, format: Format): string | undefined {
    const sampleIn = (outDir: string): string =>
      path.join(outDir, `support/core${configFor(outDir, format).spec.importExtension}`);
    const free = foldersUp(path.dirname(file.fileName))
      .filter((parent) => isWithin(this.folder, parent) && !this.isListed(parent))
      .map((parent) => path.join(parent, FOLDER_NAMES[format]))
      .filter((outDir) => !fs.lstatSync(outDir, { throwIfNoEntry: false }))
      .reverse();
    return free.find((outDir) => this.isPacked(sampleIn(outDir))) ?? free[0];
  }

  /** pnpm leaves out of a patch what the package would not publish. */
  private manifestFor(outputs: Output[]): Setting[] {
    const unpacked = outputs.filter(
      ({ files }) => !files.every((file) => this.isPacked(file.path)),
    );
    const manifest = path.join(this.folder, "package.json");
    const stored = readTextFile(manifest);
    if (unpacked.length === 0 || !Array.isArray(JSON.parse(stored.text).files)) return [];
    const text = unpacked.reduce((before, { plan }) => {
      const name = path.relative(this.folder, plan.outDir).replaceAll(path.sep, "/");
      return jsonc.applyEdits(
        before,
        jsonc.modify(before, ["files", -1], name, {
          formattingOptions: { insertSpaces: !/^\t/m.test(before), tabSize: 2 },
        }),
      );
    }, stored.text);
    return [{ path: manifest, stored, text }];
  }
}
