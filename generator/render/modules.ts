import path from "node:path";
import { declarationEnding, endingFor, type ProjectSpec } from "../model/project.js";
import { toJavaScript } from "./javascript.js";
import { withLintDirectives } from "./lint.js";
import { renderSources } from "./sources.js";
import { specifierOf } from "./specifiers.js";
import { render } from "../draft/templates.js";
import { testShape } from "./test-shape.js";

/** A file to write. The path is absolute. */
export interface OutputFile {
  path: string;
  text: string;
}

/**
 * Where each runner's `test` comes from, the time to allow if it limits a test by default,
 * and whether it returns a promise that nothing need wait for.
 */
const RUNNERS = {
  vitest: { runner: "vitest", timeout: 60_000 },
  jest: { runner: "@jest/globals", timeout: 60_000 },
  node: { runner: "node:test", timeout: undefined, floats: true },
};

/** Only a file that runs as it stands needs `require`: TypeScript and vitest take `import`. */
function usesRequire({ module, testRunner }: ProjectSpec, tests: string): boolean {
  if (testRunner === "vitest") return false;
  return tests.endsWith(".cjs") || (tests.endsWith(".js") && module === "commonjs");
}

function testsFile(project: ProjectSpec, tests: string): OutputFile {
  const indexFile = path.join(project.outDir, `index${endingFor(project)}`);
  const index = specifierOf(indexFile, path.dirname(tests), project.importExtension);
  const form = { ...RUNNERS[project.testRunner], commonjs: usesRequire(project, tests) };
  const classes = project.classes.map((spec) => ({ name: spec.name, shape: testShape(spec) }));
  return { path: tests, text: withLintDirectives(render("tests", { ...form, index, classes })) };
}

/** Every file of a project, unformatted and without the header. Classes come first. */
export function* renderModules(project: ProjectSpec): Generator<OutputFile> {
  const { outDir, classes } = project;
  const ending = endingFor(project);
  for (const { name, text } of renderSources(project)) {
    const stem = path.join(outDir, name);
    if (project.language === "ts") {
      yield { path: stem + ending, text: withLintDirectives(text) };
      continue;
    }
    const { code, declarations } = toJavaScript(text, project.module);
    yield { path: stem + ending, text: withLintDirectives(code) };
    yield { path: stem + declarationEnding(ending), text: withLintDirectives(declarations) };
  }
  if (project.tests && classes.length > 0) yield testsFile(project, project.tests);
}
