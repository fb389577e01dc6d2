#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { UsageError } from "../tune/launch/usage.js";
import { VERSION } from "../package-root.js";
import { printError, runOnce } from "./run.js";

interface Flags {
  config?: string;
  check?: boolean;
  watch?: boolean;
}

async function generate(flags: Flags): Promise<void> {
  if (flags.watch) await (await import("./watch.js")).watch(flags.config);
  else process.exitCode = await runOnce(flags.config, flags.check === true);
}

const program = new Command("smallgen")
  .description("Generates small containers with inline storage from a config.")
  .version(VERSION)
  .helpCommand(true)
  .exitOverride()
  .showHelpAfterError('Run "smallgen --help" for usage.')
  .option(
    "--config <file>",
    "the config (default: smallgen.config.json, config.json or smallgen.json)",
  )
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
  .action(async () => {
    if (Object.keys(program.opts()).length > 0) program.error("error: init takes no options");
    (await import("./init.js")).init();
  });

type Runner = (command: string, args: string[], jsonFile?: string) => Promise<void>;

/** A command that runs a program and reports on it. Its code is loaded only when it is used. */
function watching(name: string, load: () => Promise<Runner>): Command {
  return program
    .command(name)
    .option("--json <file>", "also write the report as JSON")
    .addHelpText("after", "\nThe report goes to standard error. The exit code is the program's.")
    .action(async (command: string, args: string[], { json }: { json?: string }) => {
      if (Object.keys(program.opts()).length > 0) {
        program.error(`error: ${name} takes only --json. Put the command after "--".`);
      }
      const run = await load();
      await run(command, args, json).catch((error: unknown) => {
        if (error instanceof UsageError) program.error(`error: ${error.message}`);
        throw error;
      });
    });
}

watching("profile", async () => (await import("../tune/profile/run.js")).profile)
  .description("run a command, and say which expressions make collections that could be smaller")
  .usage("[--json <file>] -- <command> [args...]")
  .argument("<command>", "anything that starts Node, such as node, npm or tsx")
  .argument("[args...]", "its arguments");

watching("advise", async () => (await import("../tune/advise/command/run.js")).adviseOn)
  .description("run a Node program, and say which of its classes are worth a rewrite by hand")
  .usage("[--json <file>] -- node app.js [args...]")
  .argument("<command>", "node, or a path to it")
  .argument("[args...]", "its arguments");

interface ApplyFlags {
  dryRun?: boolean;
  test?: string;
  allow?: string[];
  package?: string[];
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

program
  .command("apply")
  .description("put lean kinds into your source, where a report shows that they save memory")
  .usage(
    "<report> [--test <command>] [--allow <file:line>]... [--package <name>]... [--dry-run] [--config <file>] [paths...]",
  )
  .argument("<report>", 'the file that "profile --json" or "advise --json" wrote')
  .argument(
    "[paths...]",
    "the only files and folders to edit; with --package, the folder of its copy",
  )
  .option("--test <command>", "keep only the edits with which this shell command passes")
  .option("--allow <file:line>", "overrule the doubt about the expressions on this line", collect)
  .option("--package <name>", "edit this installed package, and not your source", collect)
  .option("--dry-run", "print the diff, and write nothing")
  .addHelpText("after", "\n--config names the config to add to, or to make.")
  .action(async (report: string, paths: string[], flags: ApplyFlags) => {
    const { config, ...others } = program.opts<Flags>();
    if (Object.keys(others).length > 0)
      program.error(
        "error: apply takes only --dry-run and --config, along with --test, --allow and --package",
      );
    if (flags.test?.trim() === "") program.error("error: --test needs a command");
    const { package: packages = [], ...rest } = flags;
    if (packages.length > 0 && config !== undefined)
      program.error("error: a package has no config, so --package cannot be used with --config");
    if (packages.length > 0 && paths.length > 0 && packages.length + paths.length > 2)
      program.error("error: a path with --package is the one folder of one package");
    const { apply } = await import("./apply.js");
    await apply(report, packages, { ...rest, cwd: process.cwd(), config, paths });
  });

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError ? error.exitCode && 2 : printError(error);
}
