// From a template to a whole module: named, pruned and linked.
import type { ProjectSpec } from "../model/project.js";
import type { Draft } from "../draft/draft.js";
import { linking } from "./imports.js";
import { type Outline, outline } from "../draft/outline.js";
import { prune } from "../draft/prune.js";
import { Scope } from "../draft/scope.js";
import { sourceSpecifier } from "./specifiers.js";
import { type Export, supportExports } from "../draft/support.js";

export interface Module {
  text: string;
  /** What it imports from generated modules. */
  needs: Export[];
}

function namesOf({ declarations }: Outline): string[] {
  const parts = declarations.flatMap((one) => [one, ...(one.members ?? [])]);
  return parts.flatMap(({ name, uses }) => [name, ...uses]);
}

/** Tells whether a draft's template uses a name. Parsing is slow, and the text alone clears most. */
function usedBy(draft: Draft): (name: string) => boolean {
  const text = draft.render(new Scope(), "$Name");
  let names: Set<string> | undefined;
  return (name) =>
    text.replaceAll(`"${name}"`, "").includes(name) &&
    (names ??= new Set(namesOf(outline(text)))).has(name);
}

/** Renders a draft under names that clash with nothing in its template. */
function named(draft: Draft): { parts: Outline; scope: Scope; local: string } {
  const scope = new Scope(draft.isPlain ? () => false : usedBy(draft));
  const local = scope.claim(draft.name, "Class");
  return { parts: outline(draft.render(scope, local)), scope, local };
}

/** Templates list no imports: they follow from the names that are left after pruning. */
export function finish(draft: Draft, project: ProjectSpec): Module {
  const { parts, scope, local } = named(draft);
  const { text, free } = prune(parts, [local, ...(draft.roots ?? [])], draft.keeps);
  const used = [...scope.borrowed.values()].filter((one) => free.delete(one.local));

  const theirs = used.flatMap((one) => {
    if (!("source" in one)) return [];
    const binding =
      one.local === one.source.name ? one.local : `${one.source.name} as ${one.local}`;
    const from = JSON.stringify(sourceSpecifier(one.source, project));
    return `import ${one.isType ? "type " : ""}{ ${binding} } from ${from};`;
  });
  const needs = [
    ...used.filter((one) => "module" in one),
    ...(draft.offered ?? []).filter(({ name }) => free.has(name)),
    ...supportExports(free),
  ];
  const imports = [...theirs, ...linking("import", needs, draft.path, project.importExtension)];
  const alias =
    local === draft.name
      ? ""
      : `\nexport { ${parts.declarations.find((one) => one.name === local)!.isType ? "type " : ""}${local} as ${draft.name} };\n`;
  return { text: `${imports.join("\n")}\n\n${text}${alias}`, needs };
}
