import path from "node:path";
import type { Export } from "../draft/support.js";

function byName(a: string, b: string): number {
  return a.toLowerCase() < b.toLowerCase() ? -1 : 1;
}

/** The statements by which the module `from` imports, or passes on, exports of generated modules. */
export function linking(
  verb: "import" | "export",
  wanted: (Export & { local?: string })[],
  from: string,
  extension: string,
): string[] {
  const modules = [...new Set(wanted.map(({ module }) => module))].sort(byName);
  return modules.map((module) => {
    const group = wanted
      .filter((one) => one.module === module)
      .sort((a, b) => byName(a.name, b.name));
    const onlyTypes = group.every(({ isType }) => isType);
    const names = group.map(({ name, local = name, isType }) => {
      return `${isType && !onlyTypes ? "type " : ""}${local === name ? name : `${name} as ${local}`}`;
    });
    const relative = path.posix.relative(`/${path.posix.dirname(from)}`, `/${module}`);
    const specifier = `${relative.startsWith("../") ? "" : "./"}${relative}${extension}`;
    return `${verb} ${onlyTypes ? "type " : ""}{ ${names.join(", ")} } from ${JSON.stringify(specifier)};`;
  });
}
