// Real libraries, taken through advise and apply.
import { expect, inject, test } from "vitest";
import { PROGRAMS } from "../../bench/programs/programs.js";
import { adviseAndApply, runApp } from "../../bench/programs/trial.js";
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
  ["mobx", 0.17],
  ["eslint-scope", 0.15],
])("%s gives the same output in a smaller heap, as predicted", (name, share) => {
  const program = PROGRAMS.find((one) => one.name === name);
  const node = inject("node24");
  const { before, after, predictedBytes } = adviseAndApply(program, node, scratch());
  const [old, lean] = [before, after].map((folder) => runApp(node, folder));
  const saved = old.bytes - lean.bytes;
  expect(lean.digest).toBe(old.digest);
  expect(saved / old.bytes).toBeGreaterThan(share);
  expect(Math.abs(predictedBytes - saved) / saved).toBeLessThan(0.15);
  if (program.tsconfig) expect(errorsIn(after)).toBe(errorsIn(before));
});
