import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ROOT } from "../paths.js";
import type { Result } from "../row.js";
import { APP, run } from "./commands.js";
import { measureCost, measureLargeHeap } from "./cost.js";
import { PROGRAMS } from "./programs.js";
import { measureGain, tryOn } from "./trial.js";

/** What each program gains, and what profile costs it, on the binary `node`. */
export function measurePrograms(node: string): Result[] {
  run("npm", ["run", "build"], ROOT);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "smallgen-bench-"));
  try {
    const ofLibraries = PROGRAMS.flatMap((program) => {
      const trial = tryOn(program, node, path.join(folder, program.name));
      return [
        ...measureGain(program, node, trial),
        ...(program.packages ? [] : measureCost(program.title, node, APP, trial.before)),
      ];
    });
    return [...ofLibraries, ...measureLargeHeap(node, folder)];
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
