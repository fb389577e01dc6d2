// From the logs that the probe left, to a report.
import fs from "node:fs";
import path from "node:path";
import { printable, size } from "../../words.js";
import { withProgress } from "../census/progress.js";
import type { Findings } from "../probe/findings.js";
import { buildReport } from "../report/build.js";
import { noSnapshot, notCounted } from "../report/caveats.js";
import type { Report } from "../report/report.js";
import { readWeighing, type Weighing } from "../report/weights.js";
import { type Ending, failureOf } from "../../launch/child.js";

/** A heap this much larger than the one counted is worth a mention. A census's own code adds some. */
const MISSED_PEAK = { factor: 1.15, bytes: 1e6 };

const CATCH_PEAK =
  'To count its peak, print something there, or call advise() from "smallgen/advise".';

function readLog(file: string): Findings {
  const findings: Findings = {};
  for (const line of fs.readFileSync(file, "utf8").split("\n")) {
    try {
      Object.assign(findings, JSON.parse(line));
    } catch {
      // A signal or a full disk can cut a line short.
    }
  }
  return findings;
}

/** The findings of each process, the largest heap first. */
function readLogs(folder: string, { pid, code }: Ending): Findings[] {
  // The program may have emptied the temporary folder.
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  const logs = names
    .filter((name) => name.endsWith(".log"))
    .map((name) => {
      const findings = readLog(path.join(folder, name));
      const isCutOff = name === `${pid}.log` && code !== null && !findings.ended;
      return isCutOff
        ? { failure: "the probe did not see the program end", ...findings }
        : findings;
    });
  return logs.sort((a, b) => (b.peakBytes ?? 0) - (a.peakBytes ?? 0));
}

/** Why the heap that was counted is known not to be the largest, if it is. */
function whyNotPeak({ peakBytes = 0, failure }: Findings, heapBytes: number): string | undefined {
  const peak = size(peakBytes);
  if (failure !== undefined) {
    return `Counting stopped when the heap was ${peak}, and the rest was skipped: ${printable(failure, 200)}.`;
  }
  if (peakBytes <= Math.max(MISSED_PEAK.factor * heapBytes, heapBytes + MISSED_PEAK.bytes))
    return undefined;
  return `The heap went on to ${peak} without a pause. ${CATCH_PEAK}`;
}

/** @throws Error, which says why, if there was no census. */
export function reportFrom(folder: string, ending: Ending): Report {
  const [findings = {}, ...others] = readLogs(folder, ending);
  const { census, snapshot, snapshotFailure, failure, missed = [] } = findings;
  if (!census) throw new Error(failure ?? "the program ended before a census was taken");

  const caveats = missed.map(notCounted);
  const notPeak = whyNotPeak(findings, census.heapBytes);
  if (notPeak) caveats.push({ note: notPeak, isGap: true });
  if (others.length > 0) {
    const note = `The command ran ${others.length + 1} processes, and only the largest is reported.`;
    caveats.push({ note, isGap: true });
  }
  if (snapshotFailure !== undefined) caveats.push(noSnapshot(snapshotFailure));
  let weighing: Weighing | undefined;
  try {
    weighing = snapshot && withProgress("weighing", census.heapBytes, () => readWeighing(snapshot));
  } catch (error) {
    caveats.push(noSnapshot((error as Error).message));
  }

  const report = buildReport(census, weighing, caveats);
  const hasAdvice = report.sites.some((site) => site.advice !== "keep");
  const failed = failureOf(ending);
  if (!hasAdvice && failed) {
    report.incomplete = true;
    report.notes.push(`The program ${failed}, so it may not have done its work.`);
  }
  if (hasAdvice && !findings.rested && !notPeak) {
    report.notes.push(`The heap was still growing, and may have gone higher. ${CATCH_PEAK}`);
  }
  return report;
}
