// `smallgen apply`: from a report to edited sources, a config and generated code.
import fs from "node:fs";
import path from "node:path";
import { counted } from "../words.js";
import { readPlace } from "./allowed.js";
import { chooseGroups, type Group } from "./choose.js";
import { diffOf, otherFiles, rewritesFor } from "./deliver.js";
import { ConfigFile } from "./edit/config-file.js";
import { newConfigText } from "./edit/new-config.js";
import { type Finder, finderFor } from "./find/finder.js";
import { matchSites } from "./find/sites.js";
import { Hazards } from "./hazards.js";
import { loadersFor } from "./load/fit.js";
import { listedFolders } from "./load/folders.js";
import { placedGroups } from "./locate/groups.js";
import { baseFor, locator } from "./locate/locator.js";
import { openProject, type Project } from "./project/project.js";
import { type Checked, Rehearsal } from "./rehearse.js";
import { type Findings, isNamed, isPlaced } from "./report-file.js";
import { type Left, screen } from "./screen.js";
import { outcomeText } from "./text.js";
import { Journal } from "./trial/journal.js";
import { Trial } from "./trial/trial.js";
import { exposureWarnings, INCOMPLETE, readingWarnings } from "./warnings.js";
import { writeAll } from "./write.js";

export interface ApplyOptions {
  /** The project's folder, which the other paths are relative to. */
  cwd: string;
  config?: string;
  /** The only files and folders to edit. */
  paths?: string[];
  dryRun?: boolean;
  /** A shell command that has to pass. */
  test?: string;
  /** The places, as `FILE:LINE`, whose doubts are overruled. */
  allow?: string[];
  /** Called often, with what is being done. */
  onProgress?: (doing: string) => void;
  /** Called with each line about a run of the test command. */
  onTest?: (line: string) => void;
}

function findGroups(
  project: Project,
  finder: Finder,
  { targets, heapBytes, tool }: Findings,
  base: string,
): { groups: Group[]; left: Left[] } {
  if (tool === "profile") {
    return placedGroups(
      finder,
      locator(project, base, finder.leanNames),
      targets.filter(isPlaced),
      heapBytes,
    );
  }
  return {
    groups: chooseGroups(finder, matchSites(finder, targets.filter(isNamed)), heapBytes),
    left: [],
  };
}

/**
 * Puts lean kinds in the place of the expressions that make a report's sites, and gives the text to print.
 * @throws ConfigError for a bad config or path, WriteError if a file cannot be written, and Error if the test command fails by itself.
 */
export async function applyFindings(findings: Findings, options: ApplyOptions): Promise<string> {
  const { paths = [], dryRun = false, test, onProgress = () => {}, onTest = () => {} } = options;
  const root = fs.realpathSync(options.cwd);
  const allowed = (options.allow ?? []).map((given) => readPlace(root, given));
  const warnings = findings.isIncomplete ? [INCOMPLETE] : [];
  if (!dryRun && new Journal(root).recover())
    warnings.push("a run was killed while it was testing. Its edits were taken back first.");
  if (dryRun && test !== undefined)
    warnings.push("a dry run writes nothing, so the test command was not run.");

  const configPath = ConfigFile.locate(root, options.config);
  const label = options.config ?? path.basename(configPath);
  const present = ConfigFile.open(configPath, label);
  const trial = test === undefined || dryRun ? undefined : new Trial(test, root, onTest);
  await trial?.start();

  let read = 0;
  const placed = findings.targets.filter(isPlaced);
  const base = baseFor(root, placed);
  const ran = placed.map(({ at }) => path.resolve(base, at.file));
  const project = openProject(root, paths, ran, () =>
    onProgress(`Reading ${counted(++read, "file")}`),
  );
  onProgress("Finding the expressions");
  const finder = finderFor(project, present?.leanNames ?? new Map());
  const found = findGroups(project, finder, findings, base);
  onProgress("Following the collections");
  const hazards = new Hazards(project, finder);
  const screened = screen(project, hazards, found.groups, { allowed, base });
  const left = [...screened.left, ...found.left];

  const loaders = loadersFor(project);
  const configText =
    !present &&
    screened.changes.length > 0 &&
    newConfigText(project, configPath, screened.changes, loaders, listedFolders(root, finder.flow));
  const config = configText ? new ConfigFile(configPath, label, configText) : present;
  const leave = (changes: typeof screened.changes, reason: string): void =>
    void left.push(...changes.map(({ group, maker }) => ({ group, at: maker.node, reason })));
  let kept: Checked | undefined;
  if (config) {
    const rehearsal = new Rehearsal(project, config, loaders, onProgress);
    const changes = await rehearsal.check(screened.changes, left);
    if (changes.length > 0 && trial) {
      const settled = await trial.settle(config, changes, (some) => rehearsal.stateOf(some));
      kept = settled.kept;
      leave(settled.blamed, "makes the test command fail, and was taken back");
    } else if (changes.length > 0) {
      kept = await rehearsal.stateOf(changes);
      if (!dryRun) writeAll(...rewritesFor(config, kept));
    }
  } else {
    leave(
      screened.changes,
      'needs a config with an "outDir", since Git ignores or the program lists each folder that could have one',
    );
  }

  const sources = kept?.sources ?? [];
  const text = outcomeText({
    ...{ project, heapBytes: findings.heapBytes, tool: findings.tool, left, sources },
    isDryRun: dryRun,
    isTested: trial !== undefined,
    besides: kept ? otherFiles(project.layout, config!, kept) : [],
    warnings: [
      ...warnings,
      ...screened.warnings,
      ...readingWarnings(project),
      ...exposureWarnings(project, hazards, sources),
    ],
  });
  return dryRun && kept ? `${diffOf(project.layout, config!, kept)}\n${text}` : text;
}
