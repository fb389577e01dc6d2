// The steps that every run of apply takes, in a project's source or in a package.
import fs from "node:fs";
import type { LeanEntry } from "../sizing/lean.js";
import { type Place, readPlace } from "./allowed.js";
import type { Change, Group } from "./choose.js";
import { diffOf, rewritesFor } from "./deliver.js";
import type { Hazards } from "./hazards.js";
import type { Home, State } from "./home.js";
import { type Left, without } from "./left.js";
import { baseFor } from "./locate/locator.js";
import type { Project } from "./project/project.js";
import { type Findings, isPlaced } from "./report-file.js";
import { screen, weighDoubts } from "./screen.js";
import { outcomeText } from "./text/outcome.js";
import { Journal } from "./trial/journal.js";
import { type During, Trial } from "./trial/trial.js";
import { INCOMPLETE, readingWarnings } from "./warnings.js";
import { weigh } from "./weigh.js";
import { writeAll } from "./write.js";
import { counted } from "../words.js";

export interface ApplyOptions {
  /** The project's folder, which the other paths are relative to. */
  cwd: string;
  config?: string;
  /** The only files and folders to edit. For a package, its folder. */
  paths?: string[];
  dryRun?: boolean;
  /** A shell command that has to pass. */
  test?: string;
  /** The places, as `FILE:LINE`, whose doubts are overruled. */
  allow?: string[];
  /** Called often, with what is being done. */
  onProgress?: (doing: string) => void;
  /** Called with each line about a run of the test command. */
  onTest?: (line: string) => void;
}

export class Run {
  readonly root: string;
  /** The folder that the report's paths start from. */
  readonly base: string;
  readonly left: Left[] = [];
  readonly warnings: string[];
  readonly onProgress: (doing: string) => void;
  private readonly findings: Findings;
  private readonly allowed: Place[];
  private readonly isDry: boolean;
  private readonly trial: Trial | undefined;
  private filesRead = 0;

  /** @throws ConfigError for a bad `allow`. */
  constructor(findings: Findings, options: ApplyOptions) {
    const { dryRun = false, test, onProgress = () => {}, onTest = () => {} } = options;
    this.root = fs.realpathSync(options.cwd);
    this.base = baseFor(this.root, findings.targets.filter(isPlaced));
    this.onProgress = onProgress;
    this.findings = findings;
    this.allowed = (options.allow ?? []).map((given) => readPlace(this.root, given));
    this.isDry = dryRun;
    this.trial = test === undefined || dryRun ? undefined : new Trial(test, this.root, onTest);
    this.warnings = findings.isIncomplete ? [INCOMPLETE] : [];
    if (dryRun && test !== undefined)
      this.warnings.push("a dry run writes nothing, so the test command was not run.");
  }

  readonly onFile = (): void => this.onProgress(`Reading ${counted(++this.filesRead, "file")}`);

  /** Takes back the edits of a run that was killed, in the project and in `folders`. */
  recover(folders: string[] = []): void {
    if (!this.isDry && new Journal(this.root).recover(folders))
      this.warnings.push("a run was killed while it was testing. Its edits were taken back first.");
  }

  /** @throws Error if the test command fails as the project is. */
  async start(): Promise<void> {
    await this.trial?.start();
  }

  /** The changes that are worth their code and raise no doubt. `present` are generated already. */
  choose(project: Project, hazards: Hazards, groups: Group[], present: LeanEntry[]): Change[] {
    this.onProgress("Following the collections");
    const { allowed, base } = this;
    const { changes, left } = screen(project, hazards, groups);
    const worthy = weigh(changes, present, this.findings.heapBytes, left);
    const safe = weighDoubts(project, hazards, worthy, { allowed, base });
    this.left.unshift(...safe.left, ...left);
    this.warnings.push(...safe.warnings);
    return weigh(safe.changes, present, this.findings.heapBytes, this.left);
  }

  /** Writes the changes that pass, unless the run is dry. */
  async settle(
    home: Home,
    candidates: Change[],
    present: LeanEntry[],
    during?: During,
  ): Promise<State | undefined> {
    const checked = await home.check(candidates, this.left);
    const changes = weigh(checked, present, this.findings.heapBytes, this.left);
    if (changes.length === 0) return undefined;
    if (this.trial) {
      const { kept, blamed } = await this.trial.settle(
        changes,
        (some) => home.stateOf(some),
        during,
      );
      without(blamed, this.left, () => "makes the test command fail, and was taken back");
      return kept;
    }
    const state = await home.stateOf(changes);
    if (!this.isDry) writeAll(...rewritesFor(state));
    return state;
  }

  /** What to print. `next` says what to do about the edits if no test has seen them. */
  text(project: Project, state: State | undefined, elsewhere: string[], next: string): string {
    const { heapBytes, tool } = this.findings;
    const tested = `The test command passes. Run ${tool} again.`;
    const text = outcomeText({
      ...{ project, heapBytes, state, elsewhere },
      left: this.left,
      isDryRun: this.isDry,
      warnings: [...new Set([...this.warnings, ...readingWarnings(project)])],
      next: this.isDry ? "This was a dry run, so nothing was written." : this.trial ? tested : next,
    });
    return this.isDry && state ? `${diffOf(project.layout, state)}\n${text}` : text;
  }
}
