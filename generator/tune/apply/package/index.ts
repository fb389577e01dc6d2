// `smallgen apply --package`: from a report to edits in the JavaScript that a dependency ships.
import { Formatter } from "../../../render/format.js";
import { placeName } from "../../words.js";
import { finderFor } from "../find/finder.js";
import { Hazards } from "../hazards.js";
import { listedFolders } from "../load/folders.js";
import { groupOf, placedGroups } from "../locate/groups.js";
import { locator } from "../locate/locator.js";
import { openProject } from "../project/project.js";
import type { Findings } from "../report-file.js";
import { type ApplyOptions, Run } from "../run.js";
import { installerOf } from "./copies.js";
import { generatedIn } from "./generated.js";
import { guestsOf } from "./guests.js";
import { installationOf } from "./installation.js";
import { lastingCommands } from "./managers.js";
import { Patch } from "./patch.js";
import { standingIn, standInJournal } from "./stand-in.js";

/**
 * Edits the installed package `name`, or the copy in `paths`, and gives the text to print.
 * @throws as `applyFindings` does, and if the package is not there as profiled or is shared with other projects.
 */
export async function applyToPackage(
  findings: Findings,
  name: string,
  options: ApplyOptions,
): Promise<string> {
  const { heapBytes } = findings;
  const run = new Run(findings, options);
  const installation = installationOf(findings, run, name, options.paths?.[0]);
  const { root, folder, sites, others } = installation;
  if (!options.dryRun) standInJournal(root).recover([installerOf(root)]);
  run.recover([folder]);
  if (sites.size + others.length === 0)
    return `The report has nothing to save in ${name}.\nNothing to change.`;
  const during =
    options.test === undefined || options.dryRun ? undefined : standingIn(installation);
  await run.start();

  const project = openProject(root, [], [], run.onFile, guestsOf(installation));
  run.onProgress("Finding the expressions");
  const finder = finderFor(project, new Map());
  const locate = locator(project, run.base, finder.leanNames);
  const found = placedGroups(
    finder,
    (target) => locate({ ...target, at: { ...target.at, file: sites.get(target)! } }),
    [...sites.keys()],
    heapBytes,
  );
  run.left.push(...found.left);
  for (const target of others) {
    const reason = "is made in another copy of the package: name its folder to edit it";
    run.left.push({ group: groupOf(target, heapBytes), at: placeName(target.at), reason });
  }

  const present = [...generatedIn(folder).values()].flatMap((config) => config.entries);
  const changes = run.choose(project, new Hazards(project, finder), found.groups, present);
  const formatter = await Formatter.open({ root, header: "" });
  const patch = new Patch(project, folder, formatter, listedFolders(folder, finder.flow));
  const state = await run.settle(patch, changes, present, during);
  const text = run.text(project, state, [], "Run your tests, and run profile again.");
  if (!state || options.dryRun) return text;
  const commands = lastingCommands(installation, folder).map((line) => `  ${line}`);
  return [text, "To make the change outlast an install, run:", ...commands].join("\n");
}
