import { readReport } from "../tune/apply/report-file.js";
import type { ApplyOptions } from "../tune/apply/run.js";
import { type Job, runJob } from "./apply-job.js";
import { runInThread } from "./apply-thread.js";
import { withStatus } from "./progress.js";

/** The status of the step before may be on the line. */
function onTest(line: string): void {
  console.error(process.stderr.isTTY ? `\r\x1b[K${line}` : line);
}

/** Edits the project, or each of the `packages`. One that is refused does not stop the others. */
export async function apply(
  report: string,
  packages: string[],
  options: ApplyOptions,
): Promise<void> {
  // A bad report is refused before the compiler is loaded.
  const findings = readReport(report, report);
  for (const name of packages.length > 0 ? new Set(packages) : [undefined]) {
    const isOfAnother = (place: string): boolean =>
      packages.some((other) => other !== name && place.includes(`node_modules/${other}/`));
    const allow = options.allow?.filter((place) => !isOfAnother(place));
    const job: Job = { findings, name, options: { ...options, allow } };
    const run = name === undefined ? runJob : runInThread;
    const { text, code } = await withStatus((onProgress) => run(job, { onProgress, onTest }));
    if (code === 0) {
      console.log(text);
      continue;
    }
    console.error(text);
    process.exitCode = code;
    if (code > 128) return;
  }
}
