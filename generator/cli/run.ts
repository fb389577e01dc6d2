import path from "node:path";
import { ConfigError } from "../config/problems.js";
import type { GenerateOptions, GenerateResult } from "../index.js";
import { withStatus } from "./progress.js";

function shown(file: string): string {
  return path.relative(".", file) || ".";
}

function count(amount: number, one: string, many: string): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

export function printResult(result: GenerateResult, check: boolean): void {
  const { missing, stale, obsolete, unchanged } = result;
  const what = `${count(result.classes.length, "class", "classes")} in ${shown(result.outDir)}`;
  for (const warning of result.warnings) console.error(`warning: ${warning}`);
  if (result.upToDate) return console.log(`${what}: up to date.`);
  if (!check) {
    for (const file of obsolete) console.log(`removed: ${shown(file)}`);
    const written = count(missing.length + stale.length, "file", "files");
    return console.log(
      `${what}: ${written} written, ${obsolete.length} removed, ${unchanged.length} unchanged.`,
    );
  }
  for (const [state, files] of Object.entries({ stale, missing, obsolete })) {
    for (const file of files) console.error(`${state}: ${shown(file)}`);
  }
  console.error(`${what}: out of date. Run smallgen with the same config to update it.`);
}

/** What a command prints last, and its exit code. */
export interface Closing {
  text: string;
  code: number;
}

export function closingOf(error: unknown): Closing {
  const message = error instanceof Error ? error.message : String(error);
  return error instanceof ConfigError
    ? { text: message, code: 2 }
    : { text: `smallgen: ${message}`, code: 1 };
}

/** Prints an error without its stack, and gives the exit code for it. */
export function printError(error: unknown): number {
  const { text, code } = closingOf(error);
  console.error(text);
  return code;
}

/** Shows on a terminal how far a slow run has come. */
export function withProgress(
  run: (onProgress: GenerateOptions["onProgress"]) => Promise<GenerateResult>,
): Promise<GenerateResult> {
  return withStatus((show) => run((done, total) => show(`Generating ${done} of ${total} classes`)));
}

/** Generates or checks once, prints the outcome, and gives the exit code. */
export async function runOnce(config: string | undefined, check: boolean): Promise<number> {
  try {
    const result = await withProgress(async (onProgress) => {
      // Loaded late, so that `--help` and `init` do not wait for the compiler.
      const { generate } = await import("../index.js");
      return generate({ config, check, onProgress });
    });
    printResult(result, check);
    return check && !result.upToDate ? 1 : 0;
  } catch (error) {
    return printError(error);
  }
}
