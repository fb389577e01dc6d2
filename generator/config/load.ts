import path from "node:path";
import type { ClassSpec, ProjectSpec } from "../model/spec.js";
import { parseDocument } from "./document.js";
import { countClasses, readEntry } from "./entries.js";
import { TypeFinder } from "./imported-types.js";
import { fileKey } from "./names.js";
import { quote, type Report } from "./problems.js";
import { configSchema } from "./schema.js";
import { isObject, validateFields } from "./validate.js";

export const MAX_CLASSES = 2000;

function readClasses(entries: unknown[], root: string, report: Report): ClassSpec[] {
  const count = entries.reduce<number>((sum, entry) => sum + countClasses(entry), 0);
  if (count > MAX_CLASSES) {
    report(["containers"], `${count} classes are more than the limit of ${MAX_CLASSES}.`);
    return [];
  }
  const types = new TypeFinder(root);
  const taken = new Map<string, { name: string; index: number }>();
  return entries.flatMap((entry, index) => {
    const classes = readEntry(entry, ["containers", index], types, report);
    for (const { name } of classes) {
      const first = taken.get(fileKey(name));
      if (!first) {
        taken.set(fileKey(name), { name, index });
        continue;
      }
      const why = first.name === name ? "" : ", as file names ignore case on some systems";
      const other = `${quote(first.name)} of containers[${first.index}]`;
      report(["containers", index], `the class ${quote(name)} clashes with ${other}${why}.`);
    }
    return classes;
  });
}

/** Whether the test file would take the place of a generated file or folder. */
function testsClash({ outDir, tests, classes }: ProjectSpec): boolean {
  if (!tests) return false;
  const [first] = path.relative(outDir, tests).split(path.sep);
  const stem = fileKey(first!.replace(/(\.d)?\.m?[jt]s$/, ""));
  return ["index", "support", ...classes.map(({ name }) => fileKey(name))].includes(stem);
}

/**
 * Checks the text of a config, whose paths are relative to `root`.
 * @throws ConfigError with every problem in it, under the file name `label`.
 */
export function loadConfig(text: string, root: string, label: string): ProjectSpec {
  const { value, report, finish } = parseDocument(text, label);
  if (!isObject(value)) {
    report([], `expected an object with "containers", but found ${quote(value)}.`);
    finish();
  }
  // Entries are read one by one, for their own checks.
  const written = value as Record<string, unknown>;
  const entries = Array.isArray(written.containers) ? written.containers : undefined;
  const fields = { ...written, ...(entries && { containers: [] }) };
  const config = validateFields(configSchema, fields, [], report);
  if (!("containers" in written)) report([], 'a config needs "containers".');

  const resolve = (file: string): string => path.resolve(root, file.replaceAll("\\", "/"));
  const project: ProjectSpec = {
    root,
    outDir: resolve(config.outDir ?? "generated"),
    importExtension: config.importExtension ?? ".js",
    language: config.language ?? "ts",
    tests: config.tests && resolve(config.tests),
    classes: readClasses(entries ?? [], root, report),
  };
  if (project.language === "js" && project.importExtension === ".ts") {
    report(["importExtension"], '".ts" cannot import the files of language "js".');
  }
  if (testsClash(project)) report(["tests"], "this path belongs to a generated module.");
  finish();
  return project;
}
