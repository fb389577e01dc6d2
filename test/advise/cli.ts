import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { builtCommand, reportIn, runNode } from "../helpers/command.js";
import { error, siteOf } from "./programs.js";

export const COUNT = 4000;

/** Code that makes `items`, whose `tags` are worth a lean kind. */
export const BUILD = `
  class Item { constructor(i) { this.tags = []; this.tags.push("secret" + (i % 2)); } }
  let items = Array.from({ length: ${COUNT} }, (_, i) => new Item(i));`;

/** Node's arguments that put advise before those of a program. */
export function adviseArgs() {
  return [...builtCommand(), "advise", "--json", "report.json", "--", process.execPath];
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
