import path from "node:path";
import type { ProjectSpec } from "../model/project.js";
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
  const indexFile = path.join(project.outDir, `index.${project.language}`);
  const index = specifierOf(indexFile, path.dirname(tests), project.importExtension);
  const form = { ...RUNNERS[project.testRunner], commonjs: usesRequire(project, tests) };
  const classes = project.classes.map((spec) => ({ name: spec.name, shape: testShape(spec) }));
  return { path: tests, text: render("tests", { ...form, index, classes }) };
}

/** Every file of a project, unformatted and without the header. Classes come first. */
export function* renderModules(project: ProjectSpec): Generator<OutputFile> {
  const { outDir, classes } = project;
  function inLanguage(name: string, text: string): OutputFile[] {
    const stem = path.join(outDir, name);
    if (project.language === "ts")
      return [{ path: `${stem}.ts`, text: withLintDirectives(text, "ts") }];
    const { code, declarations } = toJavaScript(text, project.module);
    return [
      { path: `${stem}.js`, text: withLintDirectives(code, "js") },
      { path: `${stem}.d.ts`, text: withLintDirectives(declarations, "js") },
    ];
  }

  for (const { name, text } of renderSources(project)) yield* inLanguage(name, text);
  if (project.tests && classes.length > 0) yield testsFile(project, project.tests);
}
