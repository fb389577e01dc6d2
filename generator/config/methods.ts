import { KINDS } from "../model/kinds.js";
import type { ContainerSpec } from "../model/spec.js";
import { publicMembers } from "../draft/container-draft.js";
import { sliceFunctions } from "../draft/support.js";
import { didYouMean, type Path, quote, type Report } from "./problems.js";

/** Reports each of an entry's `methods` that none of its classes has. */
export function checkMethods(
  methods: string[],
  specs: ContainerSpec[],
  path: Path,
  report: Report,
): void {
  if (specs.length === 0) return;
  const { kind, member } = specs[0]!;
  // The capacity changes no class's members.
  const distinct = new Map(specs.map((spec) => [spec.elements, spec]));
  const known = [
    ...[...distinct.values()].flatMap(publicMembers),
    ...(KINDS[kind].isList ? sliceFunctions() : []),
    "inspect",
  ];
  for (const [index, name] of methods.entries()) {
    if (known.includes(name)) continue;
    const advice = didYouMean(/iterator/i.test(name) ? "iterator" : name, known);
    report(
      [...path, index],
      `${member === undefined ? "" : "an embedded "}${kind} has no ${quote(name)}.${advice}`,
    );
  }
}
