import { KINDS } from "../model/kinds.js";
import type { ProjectSpec } from "../model/project.js";
import { classModule } from "./class-module.js";
import { setExtensions } from "./imports.js";
import { supportClosure } from "./support.js";
import { render } from "./templates.js";

/** A TypeScript module, named by its path from `outDir` with no extension. */
export interface Source {
  name: string;
  text: string;
}

/** Every module of a project, unformatted. Classes come first. */
export function* renderSources(project: ProjectSpec): Generator<Source> {
  const { importExtension, classes } = project;
  const passedOn: Record<string, string> = { errors: "{ CapacityError, EncodingError }" };
  const needs = new Set<string>();
  for (const spec of classes) {
    const module = classModule(spec, project);
    module.needs.forEach((name) => needs.add(name));
    Object.assign(passedOn, KINDS[spec.kind].reexports);
    yield { name: spec.name, text: module.text };
  }
  const modules = Object.keys(passedOn).sort();
  for (const { name, text } of supportClosure([...needs, ...modules])) {
    yield { name: `support/${name}`, text: setExtensions(text, importExtension) };
  }
  const reexports = modules.map((module) => ({ module, names: passedOn[module] }));
  yield {
    name: "index",
    text: setExtensions(render("index", { classes, reexports }), importExtension),
  };
}
