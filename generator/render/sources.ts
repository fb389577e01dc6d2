import type { ProjectSpec } from "../model/project.js";
import { containersOf } from "../model/spec.js";
import { containerDraft } from "../draft/container-draft.js";
import { embeddedDraft, viewExports } from "../draft/embedded-draft.js";
import { linking } from "./imports.js";
import { passedOn } from "../draft/index-exports.js";
import type { Draft } from "../draft/draft.js";
import { finish } from "./module.js";
import { recordDraft } from "../draft/record-draft.js";
import { type Export, supportExports, supportFor } from "../draft/support.js";

/** A TypeScript module, named by its path from `outDir` with no extension. */
export interface Source {
  name: string;
  text: string;
}

/** Every module of a project, unformatted. Classes come first. */
export function* renderSources(project: ProjectSpec): Generator<Source> {
  const { classes, importExtension, toStringTag } = project;
  const needs: Export[] = [];
  function sourceOf(draft: Draft): Source {
    const module = finish(draft, project);
    needs.push(...module.needs);
    return { name: draft.path, text: module.text };
  }

  for (const spec of classes) {
    const assignable = spec.kind === "Embedded" && spec.assignable;
    for (const container of containersOf(spec))
      yield sourceOf(containerDraft(container, { toStringTag, assignable }));
    if (spec.kind === "Embedded") yield sourceOf(embeddedDraft(spec));
  }

  const containers = classes.flatMap(containersOf);
  const records = new Map(
    containers.flatMap(({ elements: [first] }) =>
      first?.record ? [[first.record.name, first.record]] : [],
    ),
  );
  for (const [name, record] of records) {
    const used = needs.filter(({ module, isType }) => module === name && !isType);
    yield sourceOf(
      recordDraft(
        record,
        used.map((one) => one.name),
      ),
    );
  }

  const shared = supportExports(passedOn(containers));
  const fromSupport = [...needs, ...shared].filter(({ module }) => module.startsWith("support/"));
  for (const { name, text, imports } of supportFor(fromSupport.map((one) => one.name))) {
    yield {
      name,
      text: `${linking("import", imports, name, importExtension).join("\n")}\n\n${text}`,
    };
  }

  const own = [
    ...classes.map(({ name }) => ({ name, module: name, isType: false })),
    ...[...records.keys()].map((name) => ({ name, module: name, isType: true })),
  ];
  const views = viewExports(
    classes,
    [...own, ...shared].map(({ name }) => name),
  );
  const lines = [[...own, ...views], shared].flatMap((exports) =>
    linking("export", exports, "index", importExtension),
  );
  yield { name: "index", text: `${lines.join("\n")}\n` };
}
