import path from "node:path";
import type { ProjectSpec } from "../model/project.js";
import { toJavaScript } from "./javascript.js";
import { renderSources } from "./sources.js";
import { specifierOf } from "./specifiers.js";
import { render } from "./templates.js";
import { testShape } from "./test-shape.js";

/** A file to write. The path is absolute. */
export interface OutputFile {
  path: string;
  text: string;
}

function testsFile(project: ProjectSpec, tests: string): OutputFile {
  const indexFile = path.join(project.outDir, `index.${project.language}`);
  const index = specifierOf(indexFile, path.dirname(tests), project.importExtension);
  const classes = project.classes.map((spec) => ({ name: spec.name, shape: testShape(spec) }));
  return { path: tests, text: render("tests", { index, classes }) };
}

/** Every file of a project, unformatted and without the header. Classes come first. */
export function* renderModules(project: ProjectSpec): Generator<OutputFile> {
  const { outDir, classes } = project;
  function inLanguage(name: string, text: string): OutputFile[] {
    const stem = path.join(outDir, name);
    if (project.language === "ts") return [{ path: `${stem}.ts`, text }];
    const { code, declarations } = toJavaScript(text);
    return [
      { path: `${stem}.js`, text: code },
      { path: `${stem}.d.ts`, text: declarations },
    ];
  }

  for (const { name, text } of renderSources(project)) yield* inLanguage(name, text);
  if (project.tests && classes.length > 0) yield testsFile(project, project.tests);
}
