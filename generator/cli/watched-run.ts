// The process that does one run of `--watch`, and answers with what that run read.
import path from "node:path";
import { isTemporary } from "../disk/temporary.js";
import { generate } from "../index.js";
import { recordInputs } from "./inputs.js";
import { printError, printResult, withProgress } from "./run.js";

/** Generates, and gives the paths that the run itself may have changed. */
async function run(config: string | undefined): Promise<string[]> {
  try {
    const result = await withProgress((onProgress) => generate({ config, onProgress }));
    printResult(result, false);
    return [...result.missing, ...result.stale, ...result.obsolete, ...result.unchanged];
  } catch (error) {
    printError(error);
    return [];
  }
}

process.once("disconnect", () => process.exit());
process.once("message", async ({ config }: { config?: string }) => {
  const listInputs = recordInputs();
  const outputs = await run(config);
  const isOutput = (file: string): boolean =>
    isTemporary(file) ||
    outputs.some((one) => one === file || one.startsWith(path.join(file, path.sep)));
  const inputs = Object.entries(listInputs()).filter(([file]) => !isOutput(file));
  process.send!(Object.fromEntries(inputs), () => process.exit());
});
