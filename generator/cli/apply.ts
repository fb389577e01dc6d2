import { constants } from "node:os";
import { readReport } from "../tune/apply/report-file.js";
import type { ApplyOptions } from "../tune/apply/run.js";
import { withStatus } from "./progress.js";
import { printError } from "./run.js";

/** The status of the step before may be on the line. */
function onTest(line: string): void {
  console.error(process.stderr.isTTY ? `\r\x1b[K${line}` : line);
}

/** The flags of `allow` that are not about one of the other packages. */
function allowedFor(others: string[], allow: string[] = []): string[] {
  return allow.filter((place) => !others.some((name) => place.includes(`node_modules/${name}/`)));
}

/** Edits the project, or each of the `packages`. One that is refused does not stop the others. */
export async function apply(
  report: string,
  packages: string[],
  options: ApplyOptions,
): Promise<void> {
  // A bad report is refused before the compiler is loaded.
  const findings = readReport(report, report);
  const { applyFindings } = await import("../tune/apply/index.js");
  const { applyToPackage } = await import("../tune/apply/package/index.js");
  const { Interrupted } = await import("../tune/apply/trial/trial.js");
  for (const name of packages.length > 0 ? new Set(packages) : [undefined]) {
    const allow = allowedFor(
      packages.filter((other) => other !== name),
      options.allow,
    );
    try {
      const text = await withStatus((onProgress) => {
        const all = { ...options, allow, onProgress, onTest };
        return name === undefined
          ? applyFindings(findings, all)
          : applyToPackage(findings, name, all);
      });
      console.log(text);
    } catch (error) {
      process.exitCode = printError(error);
      if (!(error instanceof Interrupted)) continue;
      process.exitCode = 128 + constants.signals[error.signal];
      return;
    }
  }
}
