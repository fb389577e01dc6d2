import { KIND_NAMES, KINDS } from "../model/kinds.js";
import type { EmbeddedSpec } from "../model/spec.js";
import { countClasses, readEntry } from "./entries.js";
import { baseSchema, embeddedSchema } from "./entry-schema.js";
import type { NamedExport } from "./export-check.js";
import type { TypeFinder } from "./imported-types.js";
import { classNameProblem, fileKey, propertyNameProblem } from "./names.js";
import { didYouMean, type Path, quote, type Report } from "./problems.js";
import { hasKeys, isObject, validateFields } from "./validate.js";

type Written = Record<string, unknown>;

/** Whether an entry is, or is meant to be, an Embedded one. */
export function isEmbedded(entry: unknown): entry is Written {
  if (!isObject(entry) || typeof entry.kind !== "string") return false;
  return didYouMean(entry.kind.trim(), ["Embedded"]) !== "";
}

function memberNameProblem(name: string, names: string[]): string | undefined {
  const twin = names.find((other) => fileKey(other) === fileKey(name));
  if (twin !== name)
    return `clashes with ${quote(twin)}, as file names ignore case on some systems`;
  const owner = names.find((other) => name.startsWith(`${other}$`) && name !== `${other}$`);
  if (owner !== undefined) return `could clash with the slots of ${quote(owner)}`;
  if (name === "$name" || name === "$owner") return "marks a container";
  return propertyNameProblem(name);
}

function readMembers(
  owner: string,
  written: unknown,
  path: Path,
  types: TypeFinder,
  report: Report,
): EmbeddedSpec["members"] {
  const names = isObject(written) ? Object.keys(written) : [];
  if (names.length === 0)
    report(path, `expected an object of members, but found ${quote(written)}.`);
  return names.flatMap((member) => {
    const entry = (written as Written)[member];
    const at = [...path, member];
    const problem = memberNameProblem(member, names);
    if (problem) report(at, `${quote(member)} ${problem}.`, "key");
    if (isObject(entry) && "name" in entry)
      report([...at, "name"], "a member is named by its key.", "key");
    const refuse = (message: string): [] => (report(at, message), []);
    const kinds = `a member is one of ${KIND_NAMES.filter((kind) => KINDS[kind].embeddable).join(", ")}`;
    if (isEmbedded(entry)) return refuse(`${kinds}.`);
    if (countClasses(entry) > 1) return refuse("a member is one container, so it takes no lists.");
    const [spec] = readEntry(entry, at, types, report, problem ? "member" : member);
    if (spec && !KINDS[spec.kind].embeddable) return refuse(`${kinds}, not ${spec.kind}.`);
    return spec ? { ...spec, name: `${owner}.${member}`, member } : [];
  });
}

function readBase(
  written: unknown,
  path: Path,
  types: TypeFinder,
  report: Report,
): EmbeddedSpec["base"] {
  if (!isObject(written)) {
    report(path, `expected { "type": ..., "from": ... }, but found ${quote(written)}.`);
    return undefined;
  }
  const { type, from } = validateFields(baseSchema, written, path, report);
  hasKeys(written, ["type", "from"], "a class to extend", path, report);
  if (type === undefined || from === undefined) return undefined;
  return types.find({ type, from }, path, report, "class");
}

/** The class of an Embedded entry, if it has a name. Every problem is reported. */
export function readEmbedded(
  entry: Written,
  path: Path,
  types: TypeFinder,
  report: Report,
): EmbeddedSpec[] {
  const apart = ["members", "extends"];
  const { name, assignable = true } = validateFields(embeddedSchema, entry, path, report, apart);
  const problem = name !== undefined && classNameProblem(name);
  if (problem) report([...path, "name"], `${quote(name)} ${problem}.`);
  hasKeys(entry, ["name", "members"], "Embedded", path, report);
  const members =
    "members" in entry
      ? readMembers(name ?? "", entry.members, [...path, "members"], types, report)
      : [];
  const base =
    "extends" in entry ? readBase(entry.extends, [...path, "extends"], types, report) : undefined;
  const names = members.map(({ member }) => member);
  const facts = base && types.describeClass(entry.extends as NamedExport, names);
  for (const member of facts?.inherited ?? []) {
    const message = `${quote(member)} clashes with a member of ${quote(base!.name)}.`;
    report([...path, "members", member], message, "key");
  }
  const isAbstract = facts?.isAbstract ?? false;
  if (name === undefined) return [];
  return [{ name, kind: "Embedded", members, base, assignable, isAbstract }];
}
