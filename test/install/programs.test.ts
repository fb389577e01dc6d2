// Real libraries, taken through profile or advise, and apply.
import { expect, inject, test } from "vitest";
import { PROGRAMS } from "../../bench/programs/programs.js";
import { runApp, tryOn } from "../../bench/programs/trial.js";
import { run, TSC } from "../helpers/command.js";
import { scratch } from "../helpers/project.js";

/** The compiler's errors, without their places. */
function errorsIn(folder) {
  return run(process.execPath, [TSC, "-p", ".", "--skipLibCheck"], folder).stdout.replace(
    /\(\d+,\d+\)/g,
    "",
  );
}

test.each([
  ["linkedom", "profile", 0.28],
  ["jsdom", "profile", 0.18],
  ["on-typescript", "profile", 0.02],
  ["mobx", "profile", 0.24],
  ["eslint-scope", "profile", 0.17],
  ["mobx", "advise", 0.24],
  ["eslint-scope", "advise", 0.16],
])("%s gives the same output in a smaller heap, as %s predicts", (name, tool, share) => {
  const program = PROGRAMS.find((one) => one.name === name);
  const node = inject("node24");
  const { before, after, predictedBytes } = tryOn(program, node, scratch(), tool);
  const [old, lean] = [before, after].map((folder) => runApp(node, folder));
  const saved = old.bytes - lean.bytes;
  expect(lean.digest).toBe(old.digest);
  expect(saved / old.bytes).toBeGreaterThan(share);
  expect(Math.abs(predictedBytes - saved) / saved).toBeLessThan(0.1);
  if (program.tsconfig) expect(errorsIn(after)).toBe(errorsIn(before));
});
