import { constants } from "node:os";
import type { ApplyOptions } from "../apply/index.js";
import { readReport } from "../apply/report-file.js";
import { withStatus } from "./progress.js";

/** The status of the step before may be on the line. */
function onTest(line: string): void {
  console.error(process.stderr.isTTY ? `\r\x1b[K${line}` : line);
}

export async function apply(report: string, options: ApplyOptions): Promise<void> {
  // A bad report is refused before the compiler is loaded.
  const findings = readReport(report, report);
  const { applyFindings } = await import("../apply/index.js");
  const { Interrupted } = await import("../apply/trial/trial.js");
  try {
    console.log(
      await withStatus((onProgress) => applyFindings(findings, { ...options, onProgress, onTest })),
    );
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    console.error(`smallgen: ${error.message}`);
    process.exitCode = 128 + constants.signals[error.signal];
  }
}
