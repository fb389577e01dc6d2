// What Git ignores. Git is asked where there is a repository, and otherwise its rules are followed.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ignore from "ignore";
import { memoized } from "../find/syntax.js";

/** Gives nothing if Git is missing or fails. The setting keeps it from running a program of the repository's. */
function git(cwd: string, args: string[]): { status: number; stdout: string } | undefined {
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, stdout } = spawnSync("git", ["-c", "core.fsmonitor=false", ...args], options);
  return status === 0 || status === 1 ? { status, stdout } : undefined;
}

export class Ignored {
  private readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  /** What Git lists as ignored. A project that is ignored as a whole is no part of that repository. */
  private readonly listed = memoized((root: string): Set<string> | undefined => {
    if (git(root, ["check-ignore", "-q", "--no-index", "--", root])?.status !== 1) return undefined;
    const flags = ["-z", "--others", "--ignored", "--exclude-standard", "--directory"];
    const names = git(root, ["ls-files", ...flags])?.stdout.split("\0");
    return names?.includes("./") ? undefined : names && new Set(names);
  });

  /** `name` is from the root, with forward slashes, and with one at the end for a folder. */
  has(name: string): boolean {
    const listed = this.listed(this.root);
    const steps = Array.from(name.matchAll(/\/|(?<!\/)$/g), ({ index }) =>
      name.slice(0, index + 1),
    );
    return steps.some((step) => listed?.has(step) ?? this.isByRules(step));
  }

  /** The same for a file that is not there yet. */
  wouldHave(name: string): boolean {
    if (!this.listed(this.root)) return this.has(name);
    return git(this.root, ["check-ignore", "-q", "--", path.join(this.root, name)])?.status === 0;
  }

  private readonly rulesIn = memoized((folder: string) => {
    const file = path.join(this.root, folder, ".gitignore");
    const text =
      fs.statSync(file, { throwIfNoEntry: false })?.isFile() && fs.readFileSync(file, "utf8");
    return text ? ignore({ allowRelativePaths: true, ignoreCase: false }).add(text) : undefined;
  });

  /** The nearest file with a rule for it decides. */
  private isByRules(name: string): boolean {
    const starts = [0, ...Array.from(name.matchAll(/\/(?!$)/g), ({ index }) => index + 1)];
    const verdicts = starts.map((start) =>
      this.rulesIn(name.slice(0, start))?.test(name.slice(start)),
    );
    return verdicts.findLast((one) => one?.ignored || one?.unignored)?.ignored ?? false;
  }
}
