import { className, namesLike, parseClassName, withShortLabels } from "../model/class-name.js";
import { type Element, scalarsOf } from "../model/elements.js";
import { type KindName, KINDS, MAX_CAPACITY } from "../model/kinds.js";
import type { ContainerSpec } from "../model/spec.js";
import { MAX_FIELD_CAPACITY } from "../model/storage.js";
import { readElement } from "./elements.js";
import { capacitySchema, entrySchema, keysOf } from "./entry-schema.js";
import type { TypeFinder } from "./imported-types.js";
import { checkMethods } from "./methods.js";
import { classNameProblem } from "./names.js";
import { didYouMean, type Path, quote, type Report } from "./problems.js";
import { oneOrMany } from "./schema-parts.js";
import { hasKeys, isObject, validate, validateFields } from "./validate.js";

const ROLES = ["element", "key", "value"];
const MULTIPLYING_KEYS = [...ROLES, "capacity"];

/** How many classes an entry asks for, before it is checked. */
export function countClasses(entry: unknown): number {
  if (!isObject(entry)) return 1;
  if (isObject(entry.members)) return 1 + Object.keys(entry.members).length;
  const lists = MULTIPLYING_KEYS.map((key) => entry[key]).filter(Array.isArray);
  return lists.reduce((count, list) => count * Math.max(list.length, 1), 1);
}

/** The object entry that a class name stands for. */
function spellOut(name: string, path: Path, report: Report): Record<string, unknown> | undefined {
  const spelled = parseClassName(name.trim());
  if (!spelled) {
    // Near misses only: a looser match would offer another element type, which stores other values.
    const advice =
      didYouMean(withShortLabels(name), namesLike(name), 2) ||
      " For a type of your own, or another name, write an entry object.";
    report(path, `${quote(name)} does not spell a kind, an element and a capacity.${advice}`);
    return undefined;
  }
  const { kind, elements, capacity } = spelled;
  const roles = KINDS[kind].roles.map((role, index) => [role, elements[index]]);
  return { kind, ...Object.fromEntries(roles), ...(capacity !== undefined && { capacity }) };
}

function checkKeys(kind: KindName, written: object, path: Path, report: Report): void {
  const { required, taken, refused } = keysOf(kind);
  hasKeys(written, required, kind, path, report);
  const takes = taken.map(quote).join(" and ");
  for (const key of refused.filter((one) => one in written)) {
    report([...path, key], `${kind} has no ${quote(key)}. It takes ${takes}.`, "key");
  }
}

/** The capacities of an entry that its kind allows. */
function readCapacities(kind: KindName, given: unknown, path: Path, report: Report): number[] {
  const [least, most] = KINDS[kind].capacities ?? [0, MAX_CAPACITY];
  const written = validate(
    oneOrMany(capacitySchema([least, most])).optional(),
    given,
    path,
    report,
  );
  return [written ?? []].flat().filter((capacity, index) => {
    if (capacity >= least && capacity <= most) return true;
    const at = Array.isArray(written) ? [...path, index] : path;
    report(at, `${kind} takes a capacity from ${least} to ${most}, not ${capacity}.`);
    return false;
  });
}

function readElements(
  kind: KindName,
  written: unknown,
  path: Path,
  types: TypeFinder,
  report: Report,
): Element[] {
  if (Array.isArray(written) && written.length === 0) report(path, "this list is empty.");
  const { accepts, takesRecords } = KINDS[kind];
  return (written === undefined ? [] : [written].flat()).flatMap((one, index) => {
    const at = Array.isArray(written) ? [...path, index] : path;
    const element = readElement(one, at, types, report);
    if (!element) return [];
    if (element.record && !takesRecords) {
      report(at, `${kind} takes no records.`);
      return [];
    }
    const refused = accepts && scalarsOf(element).find((scalar) => !accepts.test(scalar));
    if (!refused) return element;
    const hint =
      refused.id === "imported" && !KINDS[kind].isLean ? ' If it is a number, add "as".' : "";
    report(
      at,
      `${kind} takes ${accepts.what}, not ${quote(refused.source?.name ?? refused.id)}.${hint}`,
    );
    return [];
  });
}

function mostInFields({ elements }: ContainerSpec): number {
  return Math.floor(MAX_FIELD_CAPACITY / (elements[0]?.record?.fields.length ?? 1));
}

/** The classes of one entry, as far as it is valid. Everything else is reported. */
export function readEntry(
  value: unknown,
  path: Path,
  types: TypeFinder,
  report: Report,
  member?: string,
): ContainerSpec[] {
  if (typeof value === "string") {
    const spelled = spellOut(value, path, report);
    const reportName: Report = (_, message) => report(path, `${quote(value)}: ${message}`);
    return spelled ? readEntry(spelled, path, types, reportName, member) : [];
  }
  if (!isObject(value)) {
    report(path, `expected a class name or an entry object, but found ${quote(value)}.`);
    return [];
  }

  const entry = validateFields(entrySchema, value, path, report, MULTIPLYING_KEYS);
  const { kind, name, methods, arrayLike, storage = "auto" } = entry;
  const problem = name !== undefined && classNameProblem(name);
  if (problem) report([...path, "name"], `${quote(name)} ${problem}.`);
  const count = countClasses(value);
  if (name !== undefined && count > 1) {
    report([...path, "name"], `one name cannot serve ${count} classes. Split this entry.`);
  }
  hasKeys(value, ["kind"], "an entry", path, report);
  if (!kind) return [];
  checkKeys(kind, value, path, report);

  const { roles, sized, fieldsUpTo, isList, isLean, defaultElement } = KINDS[kind];
  if (arrayLike && !isList && !isLean) {
    report([...path, "arrayLike"], `${kind} is no vector or deque.`);
  }
  let choices: Element[][] = [[]];
  for (const role of roles) {
    const written = role in value ? value[role] : defaultElement;
    const elements = readElements(kind, written, [...path, role], types, report);
    choices = choices.flatMap((chosen) => elements.map((element) => [...chosen, element]));
  }
  const capacities = readCapacities(kind, value.capacity, [...path, "capacity"], report);
  const specs = choices.flatMap((elements) =>
    (sized ? capacities : [0]).map((capacity): ContainerSpec => {
      const auto = fieldsUpTo && capacity <= fieldsUpTo(elements) ? "fields" : "array";
      return {
        name: (count === 1 && name) || className(kind, elements, capacity),
        kind,
        elements,
        capacity: capacity + 0,
        storage: storage === "auto" || !fieldsUpTo ? auto : storage,
        methods,
        arrayLike,
        member,
      };
    }),
  );
  const overfull = specs.find(
    (spec) => spec.storage === "fields" && spec.capacity > mostInFields(spec),
  );
  if (overfull) {
    const message = `"fields" goes up to capacity ${mostInFields(overfull)}. Use "auto" or "array".`;
    report([...path, "storage"], message);
    return [];
  }
  if (methods && !isLean) checkMethods(methods, specs, [...path, "methods"], report);
  return specs;
}
