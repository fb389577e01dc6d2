import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { SMALLGEN, succeed } from "../helpers/command.js";
import { ROOT, scratch, writeFiles } from "../helpers/project.js";
import { error, siteOf } from "./programs.js";

export const COUNT = 4000;

/** Code that makes `items`, whose `tags` are worth a lean kind. */
export const BUILD = `
  class Item { constructor(i) { this.tags = []; this.tags.push("secret" + (i % 2)); } }
  let items = Array.from({ length: ${COUNT} }, (_, i) => new Item(i));`;

let main;

/** The command as a bundle with its probe compiled ahead, which starts many times faster. */
export function quickCommand() {
  if (main) return main;
  const root = scratch({ "package.json": fs.readFileSync(path.join(ROOT, "package.json")) });
  for (const name of ["node_modules", "templates"]) {
    fs.symlinkSync(path.join(ROOT, name), path.join(root, name), "junction");
  }
  buildSync({
    entryPoints: [path.join(ROOT, "generator/cli/main.ts")],
    outdir: root,
    ...{ bundle: true, splitting: true, packages: "external", platform: "node", format: "esm" },
  });
  const compile = SMALLGEN.at(-1).replace(/cli.main(?=\.\w+$)/, "advise/command/compile");
  const probe = scratch();
  succeed(process.execPath, [...SMALLGEN.slice(0, -1), compile, probe], root);
  const copy = `cpSync(${JSON.stringify(probe)}, process.argv[2], { recursive: true });`;
  writeFiles(root, { "compile.js": `process.getBuiltinModule("fs").${copy}` });
  return (main = path.join(root, "main.js"));
}

/** Node's arguments that put advise before those of a program. */
export function adviseArgs() {
  return ["--no-opt", quickCommand(), "advise", "--json", "report.json", "--", process.execPath];
}

export function runNode(cwd, args, { env, ...options } = {}) {
  const TMPDIR = path.join(cwd, "tmp");
  fs.mkdirSync(TMPDIR, { recursive: true });
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
    ...{ cwd, encoding: "utf8", input: "typed", timeout: 200_000, killSignal: "SIGKILL" },
    env: { ...process.env, TMPDIR, ...env },
    ...options,
  });
  return { status, signal, stdout, stderr };
}

export function reportIn(cwd) {
  return JSON.parse(fs.readFileSync(path.join(cwd, "report.json"), "utf8"));
}

/** Checks that a program ends the same with advise and without, and gives what advise added. */
export function expectAsAlone(cwd, args, options = () => ({})) {
  const alone = runNode(cwd, args, options());
  const { stderr, ...advised } = runNode(cwd, [...adviseArgs(), ...args], options());
  const [own, text] = stderr.split(/\nsmallgen(?: advise)?: /);
  expect({ ...advised, stderr: own }).toEqual(alone);
  const leftovers = fs.readdirSync(path.join(cwd, "tmp"));
  expect(leftovers.filter((name) => name.startsWith("smallgen"))).toEqual([]);
  return { ...alone, text: text.replaceAll(/\s+/g, " ") };
}

export function expectItems(cwd) {
  const site = siteOf(reportIn(cwd), "Item", "tags");
  expect(site).toMatchObject({ count: COUNT, advice: "lean" });
  expect(error(site.bytes, COUNT * 184)).toBeLessThan(0.15);
}

export function expectNoVerdict(cwd, text) {
  expect(reportIn(cwd).incomplete).toBe(true);
  expect(text).toMatch(/^no verdict/);
  expect(text).not.toMatch(/worth generating|save nothing|Little is to be gained/);
}
