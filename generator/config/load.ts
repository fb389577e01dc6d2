import path from "node:path";
import type { ProjectSpec } from "../model/project.js";
import { readClasses } from "./classes.js";
import { parseDocument } from "./document.js";
import { TypeFinder } from "./imported-types.js";
import { fileKey } from "./names.js";
import { quote } from "./problems.js";
import { configSchema } from "./schema.js";
import { isObject, validateFields } from "./validate.js";

/** Whether the test file would take the place of a generated file or folder. */
function testsClash({ outDir, tests, classes }: ProjectSpec): boolean {
  if (!tests) return false;
  const [first] = path.relative(outDir, tests).split(path.sep);
  const stem = fileKey(first!.replace(/(\.d)?\.[cm]?[jt]s$/, ""));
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
  const outDir = resolve(config.outDir ?? "generated");
  const project: ProjectSpec = {
    root,
    outDir,
    importExtension: config.importExtension ?? ".js",
    language: config.language ?? "ts",
    toStringTag: config.toStringTag ?? true,
    module: config.module ?? "esm",
    header: config.header ?? "",
    tests: config.tests && resolve(config.tests),
    testRunner: config.testRunner ?? "vitest",
    classes: readClasses(entries ?? [], new TypeFinder(root, outDir), report),
  };
  if (project.language === "js" && project.importExtension === ".ts") {
    report(["importExtension"], '".ts" cannot import the files of language "js".');
  }
  // A language that was refused has its own report.
  const isTypeScript = "language" in written ? config.language === "ts" : true;
  if (project.module === "commonjs" && isTypeScript) {
    const message =
      '"commonjs" needs "language": "js". TypeScript output gets its format from your tsconfig.';
    report(["module"], message);
  }
  const [, format] = /^\.([cm])js$/.exec(project.importExtension) ?? [];
  const needed = format === "c" ? "commonjs" : "esm";
  if (format && (isTypeScript || project.module !== needed)) {
    report(["importExtension"], `".${format}js" needs "language": "js" and "module": "${needed}".`);
  }
  const isVitest = "testRunner" in written ? config.testRunner === "vitest" : true;
  if (isVitest && /\.c[jt]s$/.test(project.tests ?? "")) {
    report(["tests"], 'vitest cannot be required. Use another ending, or another "testRunner".');
  }
  if (testsClash(project)) report(["tests"], "this path belongs to a generated module.");
  finish();
  return project;
}
