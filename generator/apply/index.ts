// `smallgen apply`: from a report to edited sources, a config and generated code.
import fs from "node:fs";
import path from "node:path";
import { counted } from "../words.js";
import { chooseGroups } from "./choose.js";
import { diffOf, otherFiles, publishingWarnings, writeChanges } from "./deliver.js";
import { ConfigFile } from "./edit/config-file.js";
import { newConfigText } from "./edit/new-config.js";
import { finderFor } from "./find/finder.js";
import { matchSites } from "./find/sites.js";
import { placedGroups } from "./locate/groups.js";
import { baseFor, locator } from "./locate/locator.js";
import { openProject } from "./project/project.js";
import { rehearse } from "./rehearse.js";
import { type Findings, isNamed, isPlaced } from "./report-file.js";
import { screen } from "./screen.js";
import { outcomeText } from "./text.js";

const INCOMPLETE =
  "the census was incomplete, so there may be more to save. See the notes in the report.";

export interface ApplyOptions {
  /** The project's folder, which the other paths are relative to. */
  cwd: string;
  config?: string;
  /** The only files and folders to edit. */
  paths?: string[];
  dryRun?: boolean;
  /** Called often, with what is being done. */
  onProgress?: (doing: string) => void;
}

/**
 * Puts lean kinds in the place of the expressions that make a report's sites, and gives the text to print.
 * @throws ConfigError for a bad config or path, and WriteError if a file cannot be written.
 */
export async function applyFindings(
  { targets, heapBytes, tool, isIncomplete }: Findings,
  options: ApplyOptions,
): Promise<string> {
  const { paths = [], dryRun = false, onProgress = () => {} } = options;
  const root = fs.realpathSync(options.cwd);
  const configPath = ConfigFile.locate(root, options.config);
  const label = options.config ?? path.basename(configPath);
  const present = ConfigFile.open(configPath, label);

  let read = 0;
  const placed = targets.filter(isPlaced);
  const base = baseFor(root, placed);
  const ran = placed.map(({ at }) => path.resolve(base, at.file));
  const project = openProject(root, paths, ran, () =>
    onProgress(`Reading ${counted(++read, "file")}`),
  );
  onProgress("Finding the expressions");
  const leanTypes = present?.leanTypes ?? new Map();
  const finder = finderFor(project, leanTypes);
  const found =
    tool === "profile"
      ? placedGroups(finder, locator(project, base, leanTypes), placed, heapBytes)
      : {
          groups: chooseGroups(finder, matchSites(finder, targets.filter(isNamed)), heapBytes),
          left: [],
        };
  const { changes, left } = screen(project, finder, found.groups);
  left.push(...found.left);

  const outcome = {
    project,
    heapBytes,
    tool,
    left,
    isDryRun: dryRun,
    sources: [],
    besides: [],
    warnings: isIncomplete ? [INCOMPLETE] : [],
  };
  if (changes.length === 0) return outcomeText(outcome);
  const edited = [...new Set(changes.map(({ file }) => file))];
  const config =
    present ?? new ConfigFile(configPath, label, newConfigText(project, configPath, edited));
  const checked = await rehearse(project, config, changes, left, onProgress);
  if (!checked) return outcomeText(outcome);
  if (!dryRun) writeChanges(config, checked);
  const besides = otherFiles(project.layout, config, checked);
  const warnings = [...outcome.warnings, ...publishingWarnings(project.layout, checked)];
  const text = outcomeText({ ...outcome, sources: checked.sources, besides, warnings });
  return dryRun ? `${diffOf(project.layout, config, checked)}\n${text}` : text;
}
