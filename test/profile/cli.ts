import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { builtCommand, reportIn, runNode } from "../helpers/command.js";
import { ROOT, scratch } from "../helpers/project.js";

export const NODE = process.execPath;
export const COUNT = 20_000;

/** Two lines that make `items`. The `[]` in the first is worth a lean kind. */
export const BUILD = `class Item { constructor(i) { this.tags = []; this.tags.push("secret" + (i % 2)); } }
let items = Array.from({ length: ${COUNT} }, (_, i) => new Item(i));
`;

/** Node's arguments that put profile before a command. */
export function profileArgs() {
  return [...builtCommand(), "profile", "--json", "report.json", "--"];
}

/** A project that can import this repository's packages. */
export function projectWithPackages(files) {
  const cwd = scratch(files);
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(cwd, "node_modules"), "junction");
  return cwd;
}

/** Profiles a command in which `node` is the one that runs the tests. */
export function profiled(cwd, command, options = {}) {
  const bins = [path.dirname(NODE), path.join(ROOT, "node_modules/.bin"), process.env.PATH];
  const env = { PATH: bins.join(path.delimiter), ...options.env };
  const { stderr, ...result } = runNode(cwd, [...profileArgs(), ...command], { ...options, env });
  const [own, text = ""] = stderr.split(/\nsmallgen(?: profile)?: /);
  const report = fs.existsSync(path.join(cwd, "report.json")) ? reportIn(cwd) : undefined;
  return { ...result, stderr: own, text: text.replaceAll(/\s+/g, " "), report };
}

/** Checks that a program ends the same with profile and without. */
export function expectAsAlone(cwd, args, options) {
  const { text, report, ...ending } = profiled(cwd, [NODE, ...args], options);
  expect(ending).toEqual(runNode(cwd, args, options));
  return { ...ending, text, report };
}

export function expectNear(actual, expected, share = 0.1) {
  expect(Math.abs(actual - expected) / expected, `${actual} for ${expected}`).toBeLessThan(share);
}

/** Checks that the report has the site of `BUILD`, and gives it. */
export function expectItems({ sites }, file, count = COUNT) {
  const site = sites.find(({ field }) => field === "tags");
  expect(site).toMatchObject({ at: { file }, owner: "Item", type: "Array", advice: "lean" });
  expectNear(site.count, count);
  return site;
}
