// Takes a program through profile and apply, as its user would, and runs it before and after.
import path from "node:path";
import { median } from "../measure.js";
import type { Result } from "../row.js";
import { APP, run, SMALLGEN } from "./commands.js";
import { type Program, setUp } from "./programs.js";

const ROUNDS = 15;

interface Run {
  ms: number;
  bytes: number;
  digest: string;
}

export interface Trial {
  /** The folders of the program as it is shipped, and as apply left it. */
  before: string;
  after: string;
  changes: number;
  predictedBytes: number;
}

export function runApp(node: string, folder: string): Run {
  const [figures, digest] = run(node, APP, folder).stdout.split("\n");
  return { ...JSON.parse(figures!), digest };
}

/** Sets a program up twice under `folder`, and changes the second by the report of `tool`. */
export function tryOn(program: Program, node: string, folder: string, tool = "profile"): Trial {
  const [before, after] = [path.join(folder, "before"), path.join(folder, "after")];
  for (const one of [before, after]) setUp(program, one);
  run(node, [SMALLGEN, tool, "--json", "report.json", "--", node, ...APP], after);
  const flags = (program.packages ?? []).flatMap((name) => ["--package", name]);
  const printed = run(node, [SMALLGEN, "apply", "report.json", ...flags], after).stdout;
  program.build?.(after);
  const trial = { before, after, changes: 0, predictedBytes: 0 };
  for (const [, changes, saving, unit] of printed.matchAll(
    /(\d+) changes? .* should save ([\d.]+) (.)B/g,
  )) {
    trial.changes += Number(changes);
    trial.predictedBytes += Number(saving) * (unit === "M" ? 1e6 : 1e3);
  }
  return trial;
}

/** The heap and the time of a program, before and after. */
export function measureGain(program: Program, node: string, trial: Trial): Result[] {
  const { before, after, changes, predictedBytes } = trial;
  const rounds = Array.from(
    { length: ROUNDS },
    () => [runApp(node, before), runApp(node, after)] as const,
  );
  if (new Set(rounds.flat().map(({ digest }) => digest)).size > 1) {
    throw new Error(`${program.title} gives other output after apply`);
  }
  const of = (side: 0 | 1, cost: "ms" | "bytes"): number =>
    median(rounds.map((round) => round[side][cost]));
  const row = {
    group: "programs",
    program: { title: program.title, changes, predicted: predictedBytes / 1e6 },
  };
  // From the ratios within each round, so that a slow spell of the machine hits both sides alike.
  const ms = of(0, "ms") * median(rounds.map(([old, lean]) => lean.ms / old.ms));
  return [
    {
      ...row,
      name: `${program.title}: heap`,
      unit: "MB",
      ours: of(1, "bytes") / 1e6,
      rivals: { before: of(0, "bytes") / 1e6 },
    },
    {
      ...row,
      name: `${program.title}: time`,
      unit: "ms",
      ours: ms,
      rivals: { before: of(0, "ms") },
    },
  ];
}
