#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { VERSION } from "../package-root.js";
import { init } from "./init.js";
import { withStatus } from "./progress.js";
import { printError, runOnce } from "./run.js";
import { watch } from "./watch.js";

interface Flags {
  config?: string;
  check?: boolean;
  watch?: boolean;
}

async function generate(flags: Flags): Promise<void> {
  if (flags.watch) await watch(flags.config);
  else process.exitCode = await runOnce(flags.config, flags.check === true);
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
    "\nExit codes: 0 done; 1 out of date or could not write; 2 bad usage, config or report.",
  )
  .action(generate);

// The flags above belong to the program, which takes them before or after a command's name.
program
  .command("generate")
  .description('the same as "smallgen"')
  .configureHelp({ showGlobalOptions: true })
  .action(() => generate(program.opts()));

program
  .command("check")
  .description('the same as "smallgen --check"')
  .configureHelp({ showGlobalOptions: true })
  .action(() => {
    if (program.opts<Flags>().watch) program.error("error: check cannot be used with --watch");
    return generate({ ...program.opts(), check: true });
  });

program
  .command("init")
  .description('write a starter config, and add a "generate" script to package.json')
  .action(() => {
    if (Object.keys(program.opts()).length > 0) program.error("error: init takes no options");
    init();
  });

program
  .command("advise")
  .description("run a Node program, and say which of its lists are worth replacing")
  .usage("[--json <file>] -- node app.js [args...]")
  .option("--json <file>", "also write the report as JSON")
  .argument("<command>", "node, or a path to it")
  .argument("[args...]", "its arguments")
  .addHelpText("after", "\nThe report goes to standard error. The exit code is the program's.")
  .action(async (command: string, args: string[], { json }: { json?: string }) => {
    if (Object.keys(program.opts()).length > 0) {
      program.error('error: advise takes only --json. Put the command after "--".');
    }
    const { adviseOn, UsageError } = await import("../advise/command/run.js");
    await adviseOn(command, args, json).catch((error: unknown) => {
      if (error instanceof UsageError) program.error(`error: ${error.message}`);
      throw error;
    });
  });

program
  .command("apply")
  .description(
    "put lean kinds into your source, where a report of advise shows that they save memory",
  )
  .usage("<report> [--dry-run] [--config <file>] [paths...]")
  .argument("<report>", 'the file that "advise --json" wrote')
  .argument("[paths...]", "the only files and folders to edit")
  .option("--dry-run", "print the diff, and write nothing")
  .addHelpText("after", "\n--config names the config to add to, or to make.")
  .action(async (report: string, paths: string[], { dryRun }: { dryRun?: boolean }) => {
    const { config, ...others } = program.opts<Flags>();
    if (Object.keys(others).length > 0)
      program.error("error: apply takes only --dry-run and --config");
    // A bad report is refused before the compiler is loaded.
    const findings = (await import("../apply/report-file.js")).readReport(report, report);
    const text = await withStatus(async (onProgress) => {
      const { applyFindings } = await import("../apply/index.js");
      return applyFindings(findings, { cwd: process.cwd(), config, paths, dryRun, onProgress });
    });
    console.log(text);
  });

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : printError(error);
}
