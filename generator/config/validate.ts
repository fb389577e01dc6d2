import type { z } from "zod";
import { didYouMean, type Path, quote, type Report } from "./problems.js";

type Issue = z.core.$ZodIssue;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function reportUnknownKey(key: string, known: string[], path: Path, report: Report): void {
  const advice = didYouMean(key, known) || ` The keys here are ${known.join(", ")}.`;
  report([...path, key], `unknown key ${quote(key)}.${advice}`, "key");
}

function reportIssues(issues: Issue[], base: Path, report: Report): void {
  for (const issue of issues) {
    const path = [...base, ...(issue.path as Path)];
    if (issue.code === "invalid_union") {
      // The branch that took the value's type has the useful message. The last is the plainest.
      const meant = issue.errors.find(
        ([first]) => first!.code !== "invalid_type" || first!.path.length,
      );
      reportIssues(meant ?? issue.errors.at(-1)!, path, report);
    } else {
      report(path, issue.message);
    }
  }
}

/** The value as `schema` reads it, or `undefined` once its problems are reported. */
export function validate<T>(
  schema: z.ZodType<T>,
  value: unknown,
  path: Path,
  report: Report,
): T | undefined {
  const result = schema.safeParse(value);
  if (!result.success) reportIssues(result.error.issues, path, report);
  return result.data;
}

/**
 * The valid fields of an object. Each is read alone, so a bad one hides no other's problems.
 * The keys in `apart` are left to the caller.
 */
export function validateFields<Schema extends z.ZodObject>(
  schema: Schema,
  object: Record<string, unknown>,
  path: Path,
  report: Report,
  apart: readonly string[] = [],
): Partial<z.output<Schema>> {
  const known = Object.keys(schema.shape);
  const fields: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(object)) {
    if (!known.includes(key)) reportUnknownKey(key, known, path, report);
    else if (!apart.includes(key))
      fields[key] = validate(schema.shape[key], value, [...path, key], report);
  }
  return fields as Partial<z.output<Schema>>;
}

/** Reports each of `keys` that `object` lacks, and says whether it has them all. */
export function hasKeys(
  object: object,
  keys: string[],
  what: string,
  path: Path,
  report: Report,
): boolean {
  const lacking = keys.filter((key) => !(key in object));
  for (const key of lacking) report(path, `${what} needs ${quote(key)}.`);
  return lacking.length === 0;
}
