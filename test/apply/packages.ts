// Applications with packages in `node_modules`, and reports about those.
import { anchorOf } from "../../generator/tune/apply/locate/anchor.js";
import { Expressions, parse } from "../../generator/tune/apply/locate/expressions.js";
import { applyToPackage } from "../../generator/tune/apply/package/index.js";
import { readReport } from "../../generator/tune/apply/report-file.js";
import { read, reportFile } from "./projects.js";

export const NODE_CLASS = `class Node {
  kids = [];
  tags = new Set();
}
`;

/** A package's files, with their paths from the application. */
export function packageAt(folder, files, fields = {}) {
  const name = folder.split("node_modules/").at(-1);
  const all = { "package.json": { name, version: "1.0.0", ...fields }, ...files };
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`${folder}/${file}`, text]));
}

export const TREE = { "index.js": `"use strict";\n${NODE_CLASS}exports.Node = Node;\n` };

/** The sites of each `[]` and `new Set()` in a file of a package. */
export function sitesIn(cwd, file, rest = {}) {
  const name = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)[1];
  return new Expressions(parse(file, read(cwd, file))).all.flatMap((found) => {
    const type = { "[]": "Array", "new Set()": "Set" }[found.node.getText()];
    if (!type) return [];
    const entry = { kind: `Lean${type}`, capacity: 1 };
    return {
      ...{ at: { file, line: found.line, column: found.column }, anchor: anchorOf(found) },
      ...{ package: name, version: "1.0.0", type, bytes: 16e6, lengths: { 1: 100_000 } },
      ...{ advice: "lean", options: [{ use: "lean", bytes: 5e6, entry }], ...rest },
    };
  });
}

export function patch(cwd, sites, name, options = {}) {
  return applyToPackage(readReport(reportFile(sites), "report.json"), name, { cwd, ...options });
}
