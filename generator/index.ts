import path from "node:path";
import { baseCycles } from "./config/base-cycles.js";
import { loadConfig } from "./config/load.js";
import { manifestsAbove } from "./manifest.js";
import { ConfigError } from "./config/problems.js";
import { DEFAULT_CONFIG, findConfig, readConfigText } from "./config/read.js";
import type { Config } from "./config/schema.js";
import { applyPlan } from "./disk/apply.js";
import type { ProjectSpec } from "./model/project.js";
import { prepareOutput } from "./output.js";
import type { OutputFile } from "./render/modules.js";

export { ConfigError, type Problem } from "./config/problems.js";
export type { EmbeddedEntry, Entry } from "./config/entry-schema.js";
export type { Config } from "./config/schema.js";
export { WriteError } from "./disk/plan.js";

export interface GenerateOptions {
  /** A config file, or a config itself. By default, the file that the command would find. */
  config?: string | Config;
  /** What `config`, or the paths in a config object, are relative to. By default `process.cwd()`. */
  cwd?: string;
  /** Compare with the disk, but write nothing. */
  check?: boolean;
  /** Called as classes are finished. */
  onProgress?: (done: number, total: number) => void;
}

/** What a run found on the disk before it wrote. Paths are absolute. */
export interface GenerateResult {
  classes: string[];
  outDir: string;
  upToDate: boolean;
  missing: string[];
  stale: string[];
  obsolete: string[];
  unchanged: string[];
  /** Why the output may not load where it is. */
  warnings: string[];
}

function loadProject(config: GenerateOptions["config"], cwd: string): ProjectSpec {
  if (typeof config === "object") return loadConfig(JSON.stringify(config, null, 2), cwd, "config");
  const file = config === undefined ? findConfig(cwd) : path.resolve(cwd, config);
  if (file === undefined) {
    const message =
      'not found, nor a config.json with "containers". Run "smallgen init" to make one, or pass --config FILE.';
    throw new ConfigError(DEFAULT_CONFIG, [{ message }]);
  }
  const label = config ?? path.basename(file);
  return loadConfig(readConfigText(file, label), path.dirname(file), label);
}

function formatWarnings({ module, outDir, importExtension }: ProjectSpec): string[] {
  const [manifest] =
    module === "commonjs" && importExtension !== ".cjs" ? manifestsAbove(outDir) : [];
  if (manifest?.fields.type !== "module") return [];
  return [
    'Node will not load CommonJS from a package with "type": "module". Use "module": "esm" or "importExtension": ".cjs", or put a package.json with "type": "commonjs" in the output folder.',
  ];
}

/**
 * Generates the classes of a config, as the `smallgen` command does.
 * @throws ConfigError for a bad config, and WriteError if the output cannot be written.
 */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const project = loadProject(options.config, path.resolve(options.cwd ?? "."));
  const { plan } = await prepareOutput(project, { onProgress: options.onProgress });
  if (!options.check) applyPlan(plan);
  const paths = (list: OutputFile[]): string[] => list.map((file) => file.path);
  return {
    classes: project.classes.map(({ name }) => name),
    outDir: project.outDir,
    upToDate: plan.missing.length + plan.stale.length + plan.obsolete.length === 0,
    missing: paths(plan.missing),
    stale: paths(plan.stale),
    obsolete: plan.obsolete,
    unchanged: paths(plan.unchanged),
    warnings: [...formatWarnings(project), ...baseCycles(project)],
  };
}
