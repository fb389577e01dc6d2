import { builtinElement, type Element, importedElement, recordElement } from "../model/elements.js";
import { capitalize } from "../model/pattern.js";
import { builtinSchema, importedTypeSchema, recordSchema } from "./entry-schema.js";
import type { TypeFinder } from "./imported-types.js";
import { classNameProblem, propertyNameProblem } from "./names.js";
import { type Path, quote, type Report } from "./problems.js";
import { hasKeys, isObject, validate, validateFields } from "./validate.js";

const MAX_RECORD_FIELDS = 16;

/** The methods of vectors and columns whose names a field's `get` or `set` could take. */
const ACCESSOR_LIKE = ["getUnchecked", "setLength"];

type Written = Record<string, unknown>;

function isRecord(value: unknown): value is Written {
  return isObject(value) && ("record" in value || "fields" in value);
}

function readImported(
  value: Written,
  path: Path,
  types: TypeFinder,
  report: Report,
): Element | undefined {
  const { type, from, as } = validateFields(importedTypeSchema, value, path, report);
  hasKeys(value, ["type", "from"], "a type of your own", path, report);
  if (type === undefined || from === undefined || ("as" in value && !as)) return undefined;
  const need = as ? (builtinElement(as).primitive as "number" | "bigint") : "type";
  const source = types.find({ type, from }, path, report, need);
  return source && importedElement(source, as);
}

function fieldNameProblem(name: string, earlier: string[]): string | undefined {
  const label = capitalize(name);
  const method = ACCESSOR_LIKE.find((one) => one.slice(3) === label);
  if (method) return `would clash with the method ${quote(method)}`;
  const twin = earlier.find((other) => capitalize(other) === label);
  return twin
    ? `would share ${quote(`get${label}`)} with ${quote(twin)}`
    : propertyNameProblem(name);
}

function readRecord(
  value: Written,
  path: Path,
  types: TypeFinder,
  report: Report,
): Element | undefined {
  const { record } = validateFields(recordSchema, value, path, report, ["fields"]);
  const nameProblem = record !== undefined && classNameProblem(record);
  if (nameProblem) report([...path, "record"], `${quote(record)} ${nameProblem}.`);
  if (!hasKeys(value, ["record", "fields"], "a record", path, report)) return undefined;
  const written = isObject(value.fields) ? value.fields : {};
  const names = Object.keys(written);
  if (names.length === 0 || names.length > MAX_RECORD_FIELDS) {
    const found = names.length > 0 ? names.length : quote(value.fields);
    report(
      [...path, "fields"],
      `expected an object of 1 to ${MAX_RECORD_FIELDS} fields, but found ${found}.`,
    );
    return undefined;
  }
  const fields = names.flatMap((name, index): [string, Element][] => {
    const at = [...path, "fields", name];
    const problem = fieldNameProblem(name, names.slice(0, index));
    if (problem) report(at, `${quote(name)} ${problem}.`, "key");
    const nested = isRecord(written[name]);
    if (nested) report(at, "a field cannot be a record.");
    const element = nested ? undefined : readElement(written[name], at, types, report);
    return element && !problem ? [[name, element]] : [];
  });
  const valid = record !== undefined && !nameProblem && fields.length === names.length;
  return valid ? recordElement(record, fields) : undefined;
}

/** An element, or `undefined` once its problems are reported. */
export function readElement(
  value: unknown,
  path: Path,
  types: TypeFinder,
  report: Report,
): Element | undefined {
  if (isRecord(value)) return readRecord(value, path, types, report);
  if (isObject(value)) return readImported(value, path, types, report);
  const id = validate(builtinSchema, value, path, report);
  return id && builtinElement(id);
}
