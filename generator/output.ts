import path from "node:path";
import { makePlan, type Plan } from "./disk/plan.js";
import { declarationEnding, endingFor, type ProjectSpec } from "./model/project.js";
import { Formatter } from "./render/format.js";
import { type OutputFile, renderModules } from "./render/modules.js";

/** A project's files, and how the disk differs from them. */
export interface Output {
  files: OutputFile[];
  plan: Plan;
}

export interface OutputOptions {
  /** Called as classes are finished. */
  onProgress?: (done: number, total: number) => void;
  /** By default the project's own. */
  formatter?: Pick<Formatter, "format">;
}

/** Renders and formats a project, and writes nothing. */
export async function prepareOutput(
  project: ProjectSpec,
  { onProgress, formatter: given }: OutputOptions = {},
): Promise<Output> {
  const { classes, language, outDir } = project;
  const lastEnding = language === "js" ? declarationEnding(endingFor(project)) : ".ts";
  const pending = new Set(classes.map(({ name }) => path.join(outDir, name + lastEnding)));
  const formatter = given ?? (await Formatter.open(project));
  const files: OutputFile[] = [];
  for (const file of renderModules(project)) {
    files.push(await formatter.format(file));
    if (pending.delete(file.path)) onProgress?.(classes.length - pending.size, classes.length);
  }
  return { files, plan: makePlan(files, outDir) };
}
