import { expect, test } from "vitest";
import { smallgen, succeed } from "../helpers/command.js";
import { readTree, scratch } from "../helpers/project.js";
import { APP } from "./projects.js";

test("two commands take a program to a smaller heap", () => {
  const cwd = scratch({ "package.json": {}, "app.js": APP });
  const { stderr } = smallgen(
    cwd,
    "advise",
    "--json",
    "my report.json",
    "--",
    process.execPath,
    "app.js",
  );
  expect(stderr).toMatch(/^\nsmallgen advise: apply would save 4\.8 MB, \d+% of a live heap/);
  expect(stderr).toMatch(/\n {2}npx smallgen apply "my report.json"\n$/);

  const before = readTree(cwd);
  const dry = smallgen(cwd, "apply", "my report.json", "--dry-run");
  expect(dry.stdout).toContain("--- a/app.js\n+++ b/app.js\n");
  expect(dry.stdout).toContain(
    "\n+class Shape { tags = new LeanSet1(); points = leanArray1(); }\n",
  );
  expect([dry.status, readTree(cwd)]).toEqual([0, before]);

  const { status, stdout } = smallgen(cwd, "apply", "my report.json", "--config", "lean.json");
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining("2 changes in 1 file should save 4.8 MB"),
  ]);
  expect(succeed(process.execPath, ["app.js"], cwd)).toBe("Set(1) { 'a' } 20000\n");
  expect(smallgen(cwd, "--check", "--config", "lean.json").status).toBe(0);
  expect(smallgen(cwd, "advise", "--", process.execPath, "app.js").stderr).toContain(
    "apply would save nothing",
  );
});
