import path from "node:path";
import { KINDS } from "../model/kinds.js";
import type { ClassSpec, ProjectSpec } from "../model/spec.js";
import { classModule } from "./class-module.js";
import { setExtensions, specifierOf } from "./imports.js";
import { toJavaScript } from "./javascript.js";
import { supportClosure } from "./support.js";
import { render } from "./templates.js";

/** A file to write. The path is absolute. */
export interface OutputFile {
  path: string;
  text: string;
}

/** What `checkContainer` needs to know of a class. */
export function testShape({ kind, elements, capacity }: ClassSpec): object {
  const { roles, sized } = KINDS[kind];
  // A type of the user's is opaque to its container, just as a type parameter is.
  const types = elements.map(({ id, source }, index) => [roles[index], source ? "any" : id]);
  return { kind, ...Object.fromEntries(types), ...(sized && { capacity }) };
}

function testsFile(project: ProjectSpec, tests: string): OutputFile {
  const indexFile = path.join(project.outDir, `index.${project.language}`);
  const index = specifierOf(indexFile, path.dirname(tests), project.importExtension);
  const classes = project.classes.map((spec) => ({ name: spec.name, shape: testShape(spec) }));
  return { path: tests, text: render("tests", { index, classes }) };
}

/** Every file of a project, unformatted and without the header. Classes come first. */
export function* renderModules(project: ProjectSpec): Generator<OutputFile> {
  const { outDir, importExtension, classes } = project;
  function inLanguage(name: string, text: string): OutputFile[] {
    const stem = path.join(outDir, name);
    if (project.language === "ts") return [{ path: `${stem}.ts`, text }];
    const { code, declarations } = toJavaScript(text);
    return [
      { path: `${stem}.js`, text: code },
      { path: `${stem}.d.ts`, text: declarations },
    ];
  }

  const passedOn: Record<string, string> = { errors: "{ CapacityError, EncodingError }" };
  const needs = new Set<string>();
  for (const spec of classes) {
    const module = classModule(spec, project);
    module.needs.forEach((name) => needs.add(name));
    Object.assign(passedOn, KINDS[spec.kind].reexports);
    yield* inLanguage(spec.name, module.text);
  }
  const modules = Object.keys(passedOn).sort();
  for (const { name, text } of supportClosure([...needs, ...modules])) {
    yield* inLanguage(`support/${name}`, setExtensions(text, importExtension));
  }
  const reexports = modules.map((module) => ({ module, names: passedOn[module] }));
  yield* inLanguage(
    "index",
    setExtensions(render("index", { classes, reexports }), importExtension),
  );
  if (project.tests && classes.length > 0) yield testsFile(project, project.tests);
}
