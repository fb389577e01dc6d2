import { className, namesLike, parseClassName } from "../model/class-name.js";
import { builtinElement, type Element, importedElement } from "../model/elements.js";
import { type KindName, KINDS, type Role } from "../model/kinds.js";
import type { ClassSpec } from "../model/spec.js";
import { MAX_FIELD_CAPACITY } from "../model/storage.js";
import type { TypeFinder } from "./imported-types.js";
import { classNameProblem } from "./names.js";
import { didYouMean, type Path, quote, type Report } from "./problems.js";
import { type ElementEntry, entrySchema } from "./entry-schema.js";
import { isObject, validateFields } from "./validate.js";

const MULTIPLYING_KEYS = ["element", "key", "value", "capacity"] as const;

/** How many classes an entry asks for, before it is checked. */
export function countClasses(entry: unknown): number {
  if (!isObject(entry)) return 1;
  const lists = MULTIPLYING_KEYS.map((key) => entry[key]).filter(Array.isArray);
  return lists.reduce((count, list) => count * Math.max(list.length, 1), 1);
}

/** The object entry that a class name stands for. */
function spellOut(name: string, path: Path, report: Report): Record<string, unknown> | undefined {
  const spelled = parseClassName(name.trim());
  if (!spelled) {
    // Near misses only: a looser match would offer another element type, which stores other values.
    const advice =
      didYouMean(name, namesLike(name), 2) ||
      " For a type of your own, or another name, write an entry object.";
    report(path, `${quote(name)} does not spell a kind, an element and a capacity.${advice}`);
    return undefined;
  }
  const { kind, elements, capacity } = spelled;
  const roles = KINDS[kind].roles.map((role, index) => [role, elements[index]]);
  return { kind, ...Object.fromEntries(roles), ...(capacity !== undefined && { capacity }) };
}

function checkKeys(kind: KindName, written: object, path: Path, report: Report): void {
  const { roles, sized } = KINDS[kind];
  const needed: string[] = sized ? [...roles, "capacity"] : roles;
  for (const key of MULTIPLYING_KEYS) {
    if (needed.includes(key) && !(key in written)) report(path, `${kind} needs ${quote(key)}.`);
    if (needed.includes(key) || !(key in written)) continue;
    const takes = needed.map(quote).join(" and ");
    report([...path, key], `${kind} has no ${quote(key)}. It takes ${takes}.`, "key");
  }
}

function readElements(
  kind: KindName,
  written: ElementEntry | ElementEntry[] | undefined,
  path: [...Path, Role],
  types: TypeFinder,
  report: Report,
): Element[] {
  const { accepts } = KINDS[kind];
  return [written ?? []].flat().flatMap((one, index) => {
    const at = Array.isArray(written) ? [...path, index] : path;
    const source = typeof one === "string" ? undefined : types.find(one, at, report);
    const element =
      typeof one === "string" ? builtinElement(one) : source && importedElement(source);
    if (!element || !accepts || accepts.test(element)) return element ?? [];
    report(at, `${kind} takes ${accepts.what}, not ${quote(element.source?.name ?? element.id)}.`);
    return [];
  });
}

/** The classes of one entry, as far as it is valid. Everything else is reported. */
export function readEntry(
  value: unknown,
  path: Path,
  types: TypeFinder,
  report: Report,
): ClassSpec[] {
  if (typeof value === "string") {
    const spelled = spellOut(value, path, report);
    const reportName: Report = (_, message) => report(path, `${quote(value)}: ${message}`);
    return spelled ? readEntry(spelled, path, types, reportName) : [];
  }
  if (!isObject(value)) {
    report(path, `expected a class name or an entry object, but found ${quote(value)}.`);
    return [];
  }

  const entry = validateFields(entrySchema, value, path, report);
  const { kind, name, storage = "auto" } = entry;
  const problem = name !== undefined && classNameProblem(name);
  if (problem) report([...path, "name"], `${quote(name)} ${problem}.`);
  const count = countClasses(value);
  if (name !== undefined && count > 1) {
    report([...path, "name"], `one name cannot serve ${count} classes. Split this entry.`);
  }
  if (!("kind" in value)) report(path, 'an entry needs "kind".');
  if (!kind) return [];
  checkKeys(kind, value, path, report);

  const { roles, sized, fieldsUpTo } = KINDS[kind];
  const capacities = sized ? [entry.capacity ?? []].flat() : [0];
  if (storage === "fields" && fieldsUpTo && Math.max(...capacities) > MAX_FIELD_CAPACITY) {
    const message = `"fields" goes up to capacity ${MAX_FIELD_CAPACITY}. Use "auto" or "array".`;
    report([...path, "storage"], message);
  }
  let choices: Element[][] = [[]];
  for (const role of roles) {
    const elements = readElements(kind, entry[role], [...path, role], types, report);
    choices = choices.flatMap((chosen) => elements.map((element) => [...chosen, element]));
  }
  return choices.flatMap((elements) =>
    capacities.map((capacity): ClassSpec => {
      const auto = fieldsUpTo && capacity <= fieldsUpTo(elements) ? "fields" : "array";
      return {
        name: (count === 1 && name) || className(kind, elements, capacity),
        kind,
        elements,
        capacity: capacity + 0,
        storage: storage === "auto" || !fieldsUpTo ? auto : storage,
      };
    }),
  );
}
