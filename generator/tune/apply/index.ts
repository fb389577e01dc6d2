// `smallgen apply`: from a report to edited sources, a config and generated code.
import path from "node:path";
import { Formatter } from "../../render/format.js";
import { packageLines } from "../savings.js";
import { printable } from "../words.js";
import { type Change, chooseGroups, type Group } from "./choose.js";
import { ConfigFile } from "./edit/config-file.js";
import { newConfigText } from "./edit/new-config.js";
import { type Finder, finderFor } from "./find/finder.js";
import { matchSites } from "./find/sites.js";
import { Hazards } from "./hazards.js";
import type { State } from "./home.js";
import { without } from "./left.js";
import { loadersFor } from "./load/fit.js";
import { listedFolders } from "./load/folders.js";
import { groupOf, placedGroups } from "./locate/groups.js";
import { locator } from "./locate/locator.js";
import { openProject, type Project } from "./project/project.js";
import { Rehearsal } from "./rehearse.js";
import { type Findings, isNamed, isPlaced } from "./report-file.js";
import { type ApplyOptions, Run } from "./run.js";
import { exposureWarnings } from "./warnings.js";

const NO_PLACE =
  'needs a config with an "outDir", since Git ignores or the program lists each folder that could have one';

function findGroups(run: Run, project: Project, finder: Finder, findings: Findings): Group[] {
  const { targets, heapBytes, tool } = findings;
  if (tool === "advise")
    return chooseGroups(finder, matchSites(finder, targets.filter(isNamed)), heapBytes);
  const own = targets.filter(isPlaced).filter((target) => target.package === undefined);
  const locate = locator(project, run.base, finder.leanNames);
  const { groups, left } = placedGroups(finder, locate, own, heapBytes);
  run.left.push(...left);
  return groups;
}

function dependencyLines({ targets, heapBytes, label }: Findings): string[] {
  const savings = targets
    .filter(isPlaced)
    .map((target) => ({ name: target.package, saving: groupOf(target, heapBytes).saving }));
  return packageLines(savings, heapBytes, label);
}

/**
 * Puts lean kinds in the place of the expressions that make a report's sites, and gives the text to print.
 * @throws ConfigError for a bad config or path, WriteError if a file cannot be written, and Error if the test command fails by itself.
 */
export async function applyFindings(findings: Findings, options: ApplyOptions): Promise<string> {
  const run = new Run(findings, options);
  const { root, base } = run;
  run.recover();
  const configPath = ConfigFile.locate(root, options.config);
  const label = options.config ?? path.basename(configPath);
  const stored = ConfigFile.open(configPath, label);
  const present = stored?.entries ?? [];
  await run.start();

  const ran = findings.targets.filter(isPlaced).map(({ at }) => path.resolve(base, at.file));
  const project = openProject(root, options.paths ?? [], ran, run.onFile);
  run.onProgress("Finding the expressions");
  const finder = finderFor(project, stored?.leanNames ?? new Map());
  const hazards = new Hazards(project, finder);

  async function settle(changes: Change[]): Promise<State | undefined> {
    const loaders = loadersFor(project);
    const text =
      !stored &&
      newConfigText(project, configPath, changes, loaders, listedFolders(root, finder.flow));
    const config = text ? new ConfigFile(configPath, label, text) : stored;
    if (!config) return void without(changes, run.left, () => NO_PLACE);
    const formatter = await Formatter.open(config.spec, (problem) => {
      const cause = printable(problem.replace(/^Prettier failed on .*?plugins: |\n[^]*/g, ""), 200);
      run.warnings.push(`Prettier failed, so what apply wrote may need formatting (${cause}).`);
    });
    const home = new Rehearsal(project, config, loaders, formatter, run.onProgress);
    return run.settle(home, changes, present);
  }
  const changes = run.choose(project, hazards, findGroups(run, project, finder, findings), present);
  const state = changes.length > 0 ? await settle(changes) : undefined;
  run.warnings.push(...exposureWarnings(project, hazards, state?.sources ?? []));
  const next = `Build, run your tests, and run ${findings.tool} again.`;
  return run.text(project, state, dependencyLines(findings), next);
}
