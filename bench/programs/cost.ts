// What profile adds to a program's time and memory.
import fs from "node:fs";
import path from "node:path";
import { median } from "../measure.js";
import { ROOT } from "../paths.js";
import type { Result } from "../row.js";
import { run, SMALLGEN } from "./commands.js";

const ROUNDS = 5;

/** So many nodes of `apps/large.mjs` take 2 GB. */
const LARGE = { nodes: 3_500_000, sites: 3, limitMB: 2400 };

/** GNU time gives the peak of the largest process of a command, which Node cannot. */
function cost(command: string[], cwd: string): { s: number; MB: number; output: string } {
  const { stdout, stderr } = run("time", ["--format=%e %M", ...command], cwd);
  const [s, kB] = stderr.trimEnd().split("\n").at(-1)!.split(" ").map(Number);
  return { s: s!, MB: kB! * 1.024e-3, output: stdout.trimEnd().split("\n").at(-1)! };
}

export function measureCost(title: string, node: string, args: string[], cwd: string): Result[] {
  const alone = [node, ...args];
  const watched = [node, SMALLGEN, "profile", "--json", "report.json", "--", ...alone];
  const rounds = Array.from({ length: ROUNDS }, () => [cost(alone, cwd), cost(watched, cwd)]);
  if (new Set(rounds.flat().map(({ output }) => output)).size > 1) {
    throw new Error(`${title} gives other output under profile`);
  }
  return (["s", "MB"] as const).map((unit) => ({
    group: "profile",
    name: `${title}: ${unit === "s" ? "time" : "memory"}`,
    unit,
    ours: median(rounds.map((round) => round[1]![unit])),
    rivals: { alone: median(rounds.map((round) => round[0]![unit])) },
  }));
}

/** @throws Error if a count in the report is more than 10% off. */
export function measureLargeHeap(node: string, cwd: string): Result[] {
  fs.copyFileSync(path.join(ROOT, "bench/programs/apps/large.mjs"), path.join(cwd, "large.mjs"));
  const args = [`--max-old-space-size=${LARGE.limitMB}`, "large.mjs", String(LARGE.nodes)];
  const results = measureCost("2 GB in a limit of 2.4 GB", node, args, cwd);
  const report = JSON.parse(fs.readFileSync(path.join(cwd, "report.json"), "utf8"));
  const counts: number[] = report.sites.map(({ count }: { count: number }) => count);
  if (counts.filter((count) => Math.abs(count / LARGE.nodes - 1) < 0.1).length !== LARGE.sites) {
    throw new Error(`profile counted ${counts.join(", ")} for ${LARGE.nodes} nodes`);
  }
  return results;
}
