import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Report } from "../report/report.js";
import { formatReport } from "../report/text.js";
import { type Ending, endLike, runChild } from "./child.js";
import { reportFrom } from "./conclude.js";
import { compileProbe, probeFlag } from "./install.js";
import { checkCommand, checkWritable, UsageError } from "./usage.js";

export { UsageError };

function newFolder(): string {
  try {
    // Node knows a preloaded file by its real path.
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-advise-")));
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
  folder: string,
  ending: Ending,
  jsonFile: string | undefined,
): Promise<boolean> {
  // A signal may have left the probe's progress on the line.
  await print(process.stderr.isTTY ? "\x1b[K\n" : "\n");
  let report: Report;
  try {
    report = reportFrom(folder, ending);
  } catch (error) {
    // An older report may still be there, and must not be taken for this run's.
    const unwritten = jsonFile === undefined ? "" : ` Nothing was written to ${jsonFile}.`;
    await print(`smallgen: no advice: ${(error as Error).message}.${unwritten}\n`);
    return true;
  }
  await print(formatReport(report, jsonFile));
  try {
    if (jsonFile !== undefined) fs.writeFileSync(jsonFile, `${JSON.stringify(report, null, 2)}\n`);
    return true;
  } catch (error) {
    await print(`smallgen: cannot write the report: ${(error as Error).message}\n`);
    return false;
  }
}

/** Runs a Node program, reports on its largest heap, and ends as the program did. */
export async function adviseOn(command: string, args: string[], jsonFile?: string): Promise<void> {
  checkCommand(command, args, process.env.NODE_OPTIONS);
  if (jsonFile !== undefined) checkWritable(jsonFile);
  const folder = newFolder();
  let ending: Ending;
  try {
    compileProbe(folder);
    ending = await runChild(command, [probeFlag(folder), ...args]).catch((error: Error) => {
      throw new UsageError(`cannot run ${JSON.stringify(command)}: ${error.message}`);
    });
    if (!(await deliver(folder, ending, jsonFile)) && ending.code === 0) ending.code = 1;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  endLike(ending);
}
