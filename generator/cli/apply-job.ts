// One run of apply, in a form that can be sent to a thread and back.
import { constants } from "node:os";
import type { Findings } from "../tune/apply/report-file.js";
import type { ApplyOptions } from "../tune/apply/run.js";
import { type Closing, closingOf } from "./run.js";

export interface Job {
  findings: Findings;
  /** The package to edit, if it is not the project. */
  name: string | undefined;
  options: ApplyOptions;
}

export type Listeners = Required<Pick<ApplyOptions, "onProgress" | "onTest">>;

export async function runJob(
  { findings, name, options }: Job,
  listeners: Listeners,
): Promise<Closing> {
  const { applyFindings } = await import("../tune/apply/index.js");
  const { applyToPackage } = await import("../tune/apply/package/index.js");
  const { Interrupted } = await import("../tune/apply/trial/trial.js");
  const all = { ...options, ...listeners };
  try {
    const done =
      name === undefined ? applyFindings(findings, all) : applyToPackage(findings, name, all);
    return { text: await done, code: 0 };
  } catch (error) {
    const closing = closingOf(error);
    return error instanceof Interrupted
      ? { ...closing, code: 128 + constants.signals[error.signal] }
      : closing;
  }
}
