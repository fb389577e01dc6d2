#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { VERSION } from "../package-root.js";
import { init } from "./init.js";
import { printError, runOnce } from "./run.js";
import { watch } from "./watch.js";

interface Flags {
  config?: string;
  check?: boolean;
  watch?: boolean;
}

const program = new Command("smallgen")
  .description("Generates small containers with inline storage from a config.")
  .version(VERSION)
  .helpCommand(true)
  .exitOverride()
  .showHelpAfterError('Run "smallgen --help" for usage.')
  .option("--config <file>", "the config (default: smallgen.config.json, else config.json)")
  .option("--check", "write nothing; name each stale, missing and obsolete file")
  .addOption(new Option("--watch", "generate again when the config changes").conflicts("check"))
  .addHelpText(
    "after",
    "\nExit codes: 0 done; 1 out of date or could not write; 2 bad usage or config.",
  )
  .action(async (flags: Flags) => {
    if (flags.watch) await watch(flags.config);
    else process.exitCode = await runOnce(flags.config, flags.check === true);
  });

program
  .command("init")
  .description('write a starter config, and add a "generate" script to package.json')
  .action(() => {
    if (Object.keys(program.opts()).length > 0) program.error("error: init takes no options");
    init();
  });

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : printError(error);
}
