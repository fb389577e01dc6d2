// `apply --test`.
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { bisect } from "../../generator/tune/apply/trial/bisect.js";
import { smallgen, startSmallgen, succeed } from "../helpers/command.js";
import { readTree } from "../helpers/project.js";
import { apply, ESM, projectOf, read, reportFile, site } from "./projects.js";

const NAMES = Array.from({ length: 16 }, (_, index) => `C${index}`);
const SITES = NAMES.map((name) => site(`${name}.tags`, "Set"));
const CHECK = `"${process.execPath}" check.js`;

/** Its check runs `code` with the names of the classes that are `lean`. It is none of apply's business. */
function projectWith(code) {
  return projectOf({
    ...ESM,
    ".gitignore": "check.js\n",
    "all.js": NAMES.map((name) => `export class ${name} { tags = new Set(); }`).join("\n"),
    "check.js": `import fs from "fs"; import * as all from "./all.js";
      const lean = Object.keys(all).filter((name) => new all[name]().tags.constructor !== Set);
      ${code}`,
  });
}

const nativeIn = (cwd) => read(cwd, "all.js").match(/C\d+(?=.*new Set)/g) ?? [];

test("bisect blames just the items that fail, and ends on a try of the rest", async () => {
  const property = fc.asyncProperty(
    fc.array(fc.boolean(), { minLength: 1, maxLength: 20 }),
    async (fails) => {
      const items = fails.map((_, index) => index);
      let last;
      const result = await bisect(
        items,
        async (some) => ((last = some), !some.some((one) => fails[one])),
      );
      const kept = items.filter((one) => !fails[one]);
      expect(result).toEqual({ kept, blamed: items.filter((one) => fails[one]), isSound: true });
      expect(last).toEqual(kept);
    },
  );
  await fc.assert(property, { seed: 1 });
});

test.each(["C0", "C9", "C15"])(
  "of 16 edits, %s alone is taken back, in seven runs at most",
  async (name) => {
    const cwd = projectWith(`process.exitCode = Number(lean.includes("${name}"));`);
    const lines = [];
    const printed = await apply(cwd, SITES, { test: CHECK, onTest: (line) => lines.push(line) });
    expect(printed).toContain(`${name}.tags makes the test command fail, and was taken back`);
    expect(printed).toMatch(/\n15 changes .* The test command passes/);
    expect(nativeIn(cwd)).toEqual([name]);
    expect(lines.filter((line) => line.startsWith("Test run")).length).toBeLessThanOrEqual(7);
    expect(lines.at(-1)).toContain("passed");
    expect(fs.existsSync(path.join(cwd, ".smallgen-undo"))).toBe(false);
  },
);

test("if every edit fails, nothing is left of them", async () => {
  const cwd = projectWith("process.exitCode = lean.length;");
  const before = [readTree(cwd), fs.readdirSync(cwd)];
  expect(await apply(cwd, SITES.slice(0, 2), { test: CHECK })).toContain("Nothing to change");
  expect([readTree(cwd), fs.readdirSync(cwd)]).toEqual(before);
});

test("a command that fails by itself stops with 1, its output, and no change", () => {
  const cwd = projectWith('console.log("2 failing"); process.exitCode = 3;');
  const before = readTree(cwd);
  const { status, stderr } = smallgen(cwd, "apply", reportFile(SITES), "--test", CHECK);
  expect(stderr).toMatch(/fails before any edit, so nothing was changed.\n2 failing/);
  expect([status, readTree(cwd)]).toEqual([1, before]);
});

test("a command that stops passing leaves no change", async () => {
  const cwd = projectWith('process.exitCode = Number(fs.existsSync("ran")); fs.mkdirSync("ran");');
  const before = readTree(cwd);
  await expect(apply(cwd, SITES.slice(0, 1), { test: CHECK })).rejects.toThrow(
    "where it had passed before",
  );
  expect(readTree(cwd)).toEqual(before);
});

/** Starts apply, and signals it in the run with 12 edits, when 8 have passed. */
async function stoppedBy(signal) {
  const cwd = projectWith(`process.exitCode = Number(lean.includes("C10"));
    if (lean.length === 12 && !fs.existsSync("pid")) fs.writeFileSync("pid", String(process.pid)), setTimeout(() => {}, 60000);`);
  const args = ["apply", reportFile(SITES), "--test", CHECK];
  const { child } = startSmallgen(cwd, ...args);
  const pid = await vi.waitFor(() => Number(read(cwd, "pid").match(/\d+/)[0]), 120_000);
  child.kill(signal);
  const [status] = await once(child, "exit");
  return { cwd, args, status, pid };
}

test("Ctrl-C puts back the last state that passed", async () => {
  const { cwd, status } = await stoppedBy("SIGINT");
  expect([status, nativeIn(cwd)]).toEqual([130, NAMES.slice(8)]);
  succeed(process.execPath, ["check.js"], cwd);
});

test("after a kill the project loads, and the next run does the rest", async () => {
  const { cwd, args, pid } = await stoppedBy("SIGKILL");
  process.kill(pid);
  succeed(process.execPath, ["all.js"], cwd);
  expect(smallgen(cwd, ...args)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("15 changes"),
  });
  expect(nativeIn(cwd)).toEqual(["C10"]);
});

test("a note of what to undo has no say outside the project's sources", async () => {
  const outside = path.join(projectOf({ "a.js": "// Generated by smallgen." }), "a.js");
  const cwd = projectWith("");
  fs.writeFileSync(
    path.join(cwd, ".smallgen-undo"),
    JSON.stringify({ pid: 0, sources: [], others: [{ file: outside }, { file: "all.js" }] }),
  );
  await apply(cwd, []);
  expect([fs.existsSync(outside), nativeIn(cwd)]).toEqual([true, NAMES]);
});
