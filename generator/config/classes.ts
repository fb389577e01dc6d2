import type { ClassSpec } from "../model/spec.js";
import { countClasses, readEntry } from "./entries.js";
import type { TypeFinder } from "./imported-types.js";
import { fileKey } from "./names.js";
import { quote, type Report } from "./problems.js";

export const MAX_CLASSES = 2000;

/** The classes of a config's `containers`, as far as they are valid. */
export function readClasses(entries: unknown[], types: TypeFinder, report: Report): ClassSpec[] {
  const count = entries.reduce<number>((sum, entry) => sum + countClasses(entry), 0);
  if (count > MAX_CLASSES) {
    report(["containers"], `${count} classes are more than the limit of ${MAX_CLASSES}.`);
    return [];
  }
  const taken = new Map<string, { name: string; index: number }>();
  return entries.flatMap((entry, index) => {
    const classes = readEntry(entry, ["containers", index], types, report);
    for (const { name } of classes) {
      const first = taken.get(fileKey(name));
      if (!first) {
        taken.set(fileKey(name), { name, index });
        continue;
      }
      const why = first.name === name ? "" : ", as file names ignore case on some systems";
      const other = `${quote(first.name)} of containers[${first.index}]`;
      report(["containers", index], `the class ${quote(name)} clashes with ${other}${why}.`);
    }
    return classes;
  });
}
