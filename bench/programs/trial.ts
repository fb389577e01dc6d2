// Takes a program through advise and apply, as its user would, and runs it before and after.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { median } from "../measure.js";
import { ROOT } from "../paths.js";
import type { Result } from "../row.js";
import { type Program, PROGRAMS, setUp } from "./programs.js";

const SMALLGEN = [
  "--import",
  pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href,
  path.join(ROOT, "generator/cli/main.ts"),
];
const APP = ["--expose-gc", "app.mjs"];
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

function run(node: string, args: string[], cwd: string): string {
  const { status, stdout, stderr } = spawnSync(node, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

export function runApp(node: string, folder: string): Run {
  const [figures, digest] = run(node, APP, folder).split("\n");
  return { ...JSON.parse(figures!), digest };
}

/** Sets a program up twice under `folder`, and changes the second. */
export function adviseAndApply(program: Program, node: string, folder: string): Trial {
  const [before, after] = [path.join(folder, "before"), path.join(folder, "after")];
  for (const one of [before, after]) setUp(program, one);
  run(
    process.execPath,
    [...SMALLGEN, "advise", "--json", "report.json", "--", node, ...APP],
    after,
  );
  const printed = run(process.execPath, [...SMALLGEN, "apply", "report.json"], after);
  program.build?.(after);
  const [, changes = 0, saving = 0, unit] =
    /(\d+) changes? .* should save ([\d.]+) (.)B/.exec(printed) ?? [];
  return {
    before,
    after,
    changes: Number(changes),
    predictedBytes: Number(saving) * (unit === "M" ? 1e6 : 1e3),
  };
}

function measure(program: Program, node: string, folder: string): Result[] {
  const { before, after, changes, predictedBytes } = adviseAndApply(program, node, folder);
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

/** The heap and the time of each program on the binary `node`. */
export function measurePrograms(node: string): Result[] {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-bench-"));
  try {
    return PROGRAMS.flatMap((program) => measure(program, node, path.join(folder, program.name)));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
