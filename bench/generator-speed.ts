import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { median } from "./measure.js";
import type { Result } from "./row.js";

const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
const ELEMENTS = ["U32", "I32", "U8", "U16"];
const KINDS = ["SmallVec", "ArrayVec", "SmallSet", "RangeSet", "ArrayDeque"];

function run(script: string, args: string[], cwd: string): { ms: number; bytes: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, script, ...args],
    { cwd, encoding: "utf8" },
  );
  if (status !== 0) throw new Error(`${script} failed: ${stderr}`);
  return { ms: performance.now() - start, bytes: Number(stderr) * 1024 };
}

/** Times the built command on 20 and 200 classes, and Prettier's command on the 20. */
export function measureGenerator(root: string): Result[] {
  execFileSync("npm", ["run", "--silent", "build"], { cwd: root });
  const prettier = createRequire(import.meta.url).resolve("prettier/bin/prettier.cjs");
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-bench-"));
  const generate = (capacities: number[]): ReturnType<typeof run> => {
    const containers = capacities.flatMap((size) =>
      KINDS.flatMap((kind) => ELEMENTS.map((element) => `${kind}${element}x${size}`)),
    );
    fs.rmSync(path.join(folder, "generated"), { recursive: true, force: true });
    fs.writeFileSync(path.join(folder, "config.json"), JSON.stringify({ containers }));
    return run(path.join(root, "generator/dist/cli/main.js"), [], folder);
  };
  try {
    const rounds = Array.from({ length: 3 }, () => ({
      twenty: generate([4]),
      // `--check` formats every file, and so also shows that both sides give the same text.
      prettier: run(prettier, ["--check", "generated"], folder),
    }));
    const many = generate([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    const of = (side: keyof (typeof rounds)[0], cost: "ms" | "bytes"): number =>
      median(rounds.map((round) => round[side][cost]));
    const group = "generator";
    return [
      {
        group,
        name: "20 classes",
        unit: "ms",
        ours: of("twenty", "ms"),
        rivals: { "Prettier on the output": of("prettier", "ms") },
      },
      {
        group,
        name: "200 classes",
        unit: "ms",
        ours: many.ms,
        rivals: { "20 classes": of("twenty", "ms") },
      },
      {
        group,
        name: "200 classes, peak memory",
        unit: "MB",
        ours: many.bytes / 1e6,
        rivals: { "20 classes": of("twenty", "bytes") / 1e6 },
      },
    ];
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
