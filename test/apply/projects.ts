import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { applyFindings } from "../../generator/tune/apply/index.js";
import { readReport } from "../../generator/tune/apply/report-file.js";
import { exactBytes, pushedBytes } from "../../generator/tune/sizing/native.js";
import { scratch } from "../helpers/project.js";

/** A site such as `Node.children`, with 100,000 lists that were filled one item at a time. */
export function site(name, type = "Array", lengths = { 1: 100_000 }, rest = {}) {
  const [, owner, field] = /^(\{.*\}|[^.[]+)\.?(.*)$/s.exec(name);
  const each = (length) => (type === "Array" ? pushedBytes(length) : exactBytes(type, length));
  const bytes = Object.entries(lengths).reduce((sum, [length, n]) => sum + n * each(+length), 0);
  return { owner, field, type, lengths, bytes, advice: "lean", options: [], ...rest };
}

export function reportFile(sites) {
  return path.join(scratch({ "report.json": { heapBytes: 100e6, sites } }), "report.json");
}

/** Applies a report of `sites` to the project in `cwd`, and gives what is printed. */
export function apply(cwd, sites, options = {}) {
  return applyFindings(readReport(reportFile(sites), "report.json"), { cwd, ...options });
}

/** A text in which `«a→b»` marks an edit, before (0) or after (1) it. */
export function version(text, side) {
  return typeof text === "string" ? text.replace(/«([^→]*)→([^»]*)»/g, `$${side + 1}`) : text;
}

/** A project of these files as they are before their marked edits. */
export function projectOf(files) {
  const entries = Object.entries(files).map(([name, text]) => [name, version(text, 0)]);
  return scratch(Object.fromEntries(entries));
}

export function read(cwd, name) {
  return fs.readFileSync(path.join(cwd, name), "utf8");
}

/** Expects a project's sources to have the marked edits, and no other. */
export function expectEdits(cwd, files) {
  for (const [name, text] of Object.entries(files)) {
    if (typeof text === "string") expect(read(cwd, name), name).toBe(version(text, 1));
  }
}

/** Applies a report to `files`, and expects their marked edits. */
export async function applied(files, sites, options) {
  const cwd = projectOf(files);
  const printed = await apply(cwd, sites, options);
  expectEdits(cwd, files);
  return { cwd, printed: printed.replace(/ +/g, " ") };
}

export function tsconfig(options = {}) {
  const usual = { strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: [] };
  return { include: ["src"], compilerOptions: { ...usual, skipLibCheck: true, ...options } };
}

export const ESM = { "package.json": { type: "module" } };
export const TYPESCRIPT = { ...ESM, "tsconfig.json": tsconfig({ noEmit: true }) };

/** A program with two fields that are worth changing. */
export const APP = `class Shape { tags = new Set(); points = []; }
class Circle extends Shape {}
class Square extends Shape {}
const shapes = Array.from({ length: 20000 }, (_, i) => new (i % 2 ? Circle : Square)());
for (const shape of shapes) shape.tags.add("a"), shape.points.push(shape);
console.log(shapes[0].tags, shapes.length);
`;
