import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { withProgress } from "../census/progress.js";
import { loadFinding } from "../probe/findings.js";
import { buildReport } from "../report/build.js";
import type { Report } from "../report/report.js";
import { formatReport } from "../report/text.js";
import { readWeights } from "../report/weights.js";
import { size } from "../../words.js";
import { type Ending, endLike, runChild } from "./child.js";
import { installProbe } from "./install.js";

/** A heap this much larger than the one counted is worth a mention. */
const MISSED_PEAK = 1.15;

const CATCH_PEAK =
  'To count its peak, print something there, or call advise() from "smallgen/advise".';

export class UsageError extends Error {}

function checkIsNode(command: string): void {
  if (command === process.execPath || /^node(js)?[-\d.]*(\.exe)?$/i.test(path.basename(command))) {
    return;
  }
  throw new UsageError(
    `advise runs Node programs, and ${JSON.stringify(command)} is not node. Give the command ` +
      'that it stands for, such as "node app.js" or "node --import tsx app.ts".',
  );
}

/** Finds out before a long run, rather than after it. */
function checkWritable(file: string): void {
  try {
    const existed = fs.existsSync(file);
    fs.closeSync(fs.openSync(file, "a"));
    if (!existed) fs.rmSync(file);
  } catch (error) {
    throw new UsageError(`cannot write the report: ${(error as Error).message}`);
  }
}

function reportFrom(folder: string): Report {
  const census = loadFinding(folder, "census");
  const snapshot = loadFinding(folder, "snapshot");
  const peakBytes = loadFinding(folder, "peakBytes") ?? 0;
  const failure = loadFinding(folder, "failure");
  if (!census) throw new Error(failure ?? "the program ended before a census was taken");
  const weights = withProgress("weighing", census.heapBytes, () =>
    snapshot ? readWeights(snapshot) : new Map(),
  );
  const report = buildReport(census, weights);
  if (failure !== undefined) {
    report.notes.push(`Counting stopped when the heap was ${size(peakBytes)}: ${failure}.`);
  } else if (peakBytes > MISSED_PEAK * census.heapBytes) {
    report.notes.push(`The heap went on to ${size(peakBytes)} without a pause. ${CATCH_PEAK}`);
  } else if (
    !loadFinding(folder, "rested") &&
    report.sites.some((site) => site.advice !== "keep")
  ) {
    report.notes.push(`The heap was still growing, and may have gone higher. ${CATCH_PEAK}`);
  }
  return report;
}

async function print(text: string): Promise<void> {
  // A closed pipe must not change the exit code.
  process.stderr.on("error", () => {});
  await new Promise((resolve) => process.stderr.write(text, resolve));
}

/** Prints the report, and gives whether all that was asked for could be written. */
async function deliver(folder: string, jsonFile: string | undefined): Promise<boolean> {
  // A signal may have left the probe's progress on the line.
  await print(process.stderr.isTTY ? "\x1b[K\n" : "\n");
  let report: Report;
  try {
    report = reportFrom(folder);
  } catch (error) {
    await print(`smallgen: no advice: ${(error as Error).message}.\n`);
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
  checkIsNode(command);
  if (jsonFile !== undefined) checkWritable(jsonFile);
  const folder = fs.mkdtempSync(path.resolve(os.tmpdir(), "smallgen-advise-"));
  let ending: Ending;
  try {
    const preload = installProbe(folder);
    ending = await runChild(command, [`--require=${preload}`, ...args]).catch((error: Error) => {
      throw new UsageError(`cannot run ${JSON.stringify(command)}: ${error.message}`);
    });
    if (!(await deliver(folder, jsonFile)) && ending.code === 0) ending.code = 1;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  endLike(ending);
}
