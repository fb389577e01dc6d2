// `--test`: keeps the edits with which the user's command still passes.
import { stripVTControlCharacters } from "node:util";
import { WriteError } from "../../../disk/plan.js";
import { counted, printable } from "../../words.js";
import type { Change } from "../choose.js";
import { rewritesFor } from "../deliver.js";
import type { State } from "../home.js";
import { writeAll } from "../write.js";
import { bisect } from "./bisect.js";
import { TestCommand } from "./command.js";
import { Journal } from "./journal.js";

/** apply was stopped by a signal, and has put its files in order. */
export class Interrupted extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals, message: string) {
    super(message);
    this.signal = signal;
  }
}

function failure(what: string, output: string): Error {
  const lines = stripVTControlCharacters(output).trimEnd().split(/\r?\n/).slice(-20);
  const shown = lines.map((line) => printable(line.replaceAll("\t", "  "), 200));
  return new Error(
    `the test command ${what}, so nothing was changed.${output.trim() ? `\n${shown.join("\n")}` : ""}`,
  );
}

/** Runs a test, with whatever else it takes for the command to see a state. */
export type During = (state: State | undefined, run: () => Promise<boolean>) => Promise<boolean>;

export class Trial {
  private readonly command: TestCommand;
  private readonly journal: Journal;
  private readonly say: (line: string) => void;
  private runs = 0;
  private output = "";

  /** `say` is given a line for each run. */
  constructor(command: string, root: string, say: (line: string) => void) {
    this.command = new TestCommand(command, root);
    this.journal = new Journal(root);
    this.say = say;
  }

  /** @throws Error if the command fails as the project is. */
  async start(): Promise<void> {
    const hasPassed = await this.command.watching(() => this.run("with no edit"));
    const { signal } = this.command;
    if (signal) throw new Interrupted(signal, "stopped. Nothing was changed.");
    if (!hasPassed) throw failure("fails before any edit", this.output);
  }

  /** Writes the changes that pass. `stateOf` gives what some of them need. */
  settle(
    changes: Change[],
    stateOf: (some: Change[]) => Promise<State>,
    during: During = (_, run) => run(),
  ): Promise<{ kept: State | undefined; blamed: Change[] }> {
    let passed: State | undefined;
    const write = (state: State | undefined): void => {
      if (!state) return;
      const rewrites = rewritesFor(state);
      this.journal.begin(...rewrites);
      writeAll(...rewrites);
    };
    const passes = async (some: Change[]): Promise<boolean> => {
      this.undo();
      const state = some.length > 0 ? await stateOf(some) : undefined;
      write(state);
      const how = `with ${some.length} of ${counted(changes.length, "edit")}`;
      const hasPassed = await during(state, () => this.run(how));
      if (hasPassed) passed = state;
      const { signal } = this.command;
      if (!signal) return hasPassed;
      this.undo();
      write(passed);
      this.journal.keep();
      const count = passed?.sources.reduce((sum, source) => sum + source.changes.size, 0) ?? 0;
      throw new Interrupted(
        signal,
        `stopped, with the ${counted(count, "edit")} that passed in place. Build again, or run apply again for the rest.`,
      );
    };
    return this.command.watching(async () => {
      try {
        const { blamed, isSound } = await bisect(changes, passes);
        if (!isSound) throw failure("failed where it had passed before", this.output);
        this.journal.keep();
        return { kept: passed, blamed };
      } finally {
        this.journal.undo();
      }
    });
  }

  private undo(): void {
    const [changed] = this.journal.undo();
    if (changed)
      throw new WriteError(
        `${changed} changed while apply was testing, and keeps its edits. Check it.`,
      );
  }

  private async run(how: string): Promise<boolean> {
    this.say(`Test run ${++this.runs}, ${how}`);
    const start = performance.now();
    const { hasPassed, output } = await this.command.run();
    this.output = output;
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    if (!this.command.signal) this.say(`  ${hasPassed ? "passed" : "failed"} in ${seconds} s`);
    return hasPassed;
  }
}
