import { className } from "../model/class-name.js";
import { type Element, renameType } from "../model/elements.js";
import { KINDS } from "../model/kinds.js";
import type { ProjectSpec } from "../model/project.js";
import type { ClassSpec } from "../model/spec.js";
import { link } from "./imports.js";
import { sourceSpecifier } from "./specifiers.js";
import { namesIn, withSyntax } from "./syntax.js";
import { render } from "./templates.js";

const TYPE_PARAMETERS = { element: "T", key: "K", value: "V" };

/** Renders the class as `name`, with `typeNames` for the imported elements. */
function renderClass(spec: ClassSpec, name: string, typeNames: string[]): string {
  const { roles, template, context } = KINDS[spec.kind];
  const elements = spec.elements.map((element, index) => {
    if (element.id === "any") return renameType(element, TYPE_PARAMETERS[roles[index]!]);
    return element.source ? renameType(element, typeNames[index]!) : element;
  });
  const parameters = elements.filter(({ id }) => id === "any").map(({ type }) => type);
  const generics = parameters.length > 0 ? `<${parameters.join(", ")}>` : "";
  const names = { name, exported: spec.name, generics, self: name + generics };
  return render(`kinds/${template}`, {
    ...names,
    capacity: spec.capacity,
    ...context({ ...spec, elements }),
  });
}

/** Local names for the class and the user's types that none of the template's own names hides. */
function chooseNames(spec: ClassSpec): { name: string; typeNames: string[] } {
  const usual = className(spec.kind, spec.elements, spec.capacity);
  if (spec.name === usual && !spec.elements.some(({ source }) => source)) {
    return { name: usual, typeNames: [] };
  }
  const probe = renderClass(spec, "$Class", ["$Type", "$Type"]);
  const taken = withSyntax(probe, (file) => namesIn(file.compilerNode));
  const name = taken.has(spec.name) || taken.has(`${spec.name}Iterator`) ? usual : spec.name;
  taken.add(name).add(`${name}Iterator`);

  const chosen = new Map<string, string>();
  const typeNames = spec.elements.map(({ source }) => {
    if (!source) return "";
    let local = chosen.get(JSON.stringify(source));
    if (local) return local;
    for (local = source.name; taken.has(local);) local += "Type";
    taken.add(local);
    chosen.set(JSON.stringify(source), local);
    return local;
  });
  return { name, typeNames };
}

function typeImport({ source }: Element, local: string, project: ProjectSpec): string[] {
  if (!source) return [];
  const from = sourceSpecifier(source, project);
  const binding = local === source.name ? local : `${source.name} as ${local}`;
  return [`import type { ${binding} } from ${JSON.stringify(from)};`];
}

/** The TypeScript of one class, unformatted, and the support modules that it imports. */
export function classModule(
  spec: ClassSpec,
  project: ProjectSpec,
): { text: string; needs: string[] } {
  const { name, typeNames } = chooseNames(spec);
  const rendered = renderClass(spec, name, typeNames);
  const linked = link(rendered, project.importExtension, new Set([name, ...typeNames]));
  const types = spec.elements.flatMap((element, i) => typeImport(element, typeNames[i]!, project));
  const imports = [...new Set(types), ...linked.imports].join("\n");
  const alias = name === spec.name ? "" : `\nexport { ${name} as ${spec.name} };\n`;
  return { text: `${imports}\n\n${linked.text}${alias}`, needs: linked.needs };
}
