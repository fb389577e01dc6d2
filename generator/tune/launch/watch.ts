// Runs a program with a probe in it, and delivers the report.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Ending, endLike, runChild } from "./child.js";
import { checkWritable, UsageError } from "./usage.js";

export interface Launch {
  command: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
}

export interface Conclusion {
  report: object;
  text: string;
}

/** What advise and profile do in ways of their own. `folder` is where the probe logs. */
export interface Watch {
  name: string;
  prepare(folder: string): Launch;
  /** @throws Error, which says why, if there is nothing to report. */
  conclude(folder: string, ending: Ending): Conclusion | Promise<Conclusion>;
}

function newFolder(name: string): string {
  try {
    // Node knows a preloaded file by its real path.
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `smallgen-${name}-`)));
  } catch (error) {
    throw new UsageError(`cannot make a temporary folder: ${(error as Error).message}`);
  }
}

async function print(text: string): Promise<void> {
  // A closed pipe must not change the exit code.
  process.stderr.on("error", () => {});
  await new Promise((resolve) => process.stderr.write(text, resolve));
}

/** Prints the report, and gives whether all that was asked for could be written. */
async function deliver(
  conclude: () => ReturnType<Watch["conclude"]>,
  jsonFile: string | undefined,
): Promise<boolean> {
  // A signal may have left the probe's progress on the line.
  await print(process.stderr.isTTY ? "\x1b[K\n" : "\n");
  let conclusion: Conclusion;
  try {
    conclusion = await conclude();
  } catch (error) {
    // An older report may still be there, and must not be taken for this run's.
    const unwritten = jsonFile === undefined ? "" : ` Nothing was written to ${jsonFile}.`;
    await print(`smallgen: no advice: ${(error as Error).message}.${unwritten}\n`);
    return true;
  }
  const { report, text } = conclusion;
  await print(text);
  try {
    if (jsonFile !== undefined) fs.writeFileSync(jsonFile, `${JSON.stringify(report, null, 2)}\n`);
    return true;
  } catch (error) {
    await print(`smallgen: cannot write the report: ${(error as Error).message}\n`);
    return false;
  }
}

/** Runs a program, reports on it, and ends as it did. */
export async function runWatched(watch: Watch, jsonFile: string | undefined): Promise<void> {
  if (jsonFile !== undefined) checkWritable(jsonFile);
  const folder = newFolder(watch.name);
  let ending: Ending;
  try {
    const { command, args, env } = watch.prepare(folder);
    ending = await runChild(command, args, env).catch((error: Error) => {
      throw new UsageError(`cannot run ${JSON.stringify(command)}: ${error.message}`);
    });
    const isWhole = await deliver(() => watch.conclude(folder, ending), jsonFile);
    if (!isWhole && ending.code === 0) ending.code = 1;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  endLike(ending);
}
