import { type ClassSpec, containersOf } from "../model/spec.js";
import { isEmbedded, readEmbedded } from "./embedded.js";
import { countClasses, readEntry } from "./entries.js";
import type { TypeFinder } from "./imported-types.js";
import { fileKey } from "./names.js";
import { quote, type Report } from "./problems.js";

export const MAX_CLASSES = 2000;

/** A name that the index exports, and so a file. Entries may share a record that is the same. */
interface Claim {
  name: string;
  /** A record's fields, as text. */
  fields?: string;
}

function claimsOf(spec: ClassSpec): Claim[] {
  const records = containersOf(spec).flatMap(({ elements }) => elements[0]?.record ?? []);
  return [
    { name: spec.name },
    ...records.map(({ name, fields }) => ({ name, fields: JSON.stringify(fields) })),
  ];
}

function describeClash(claim: Claim, first: Claim, index: number): string | undefined {
  const where = `of containers[${index}]`;
  if (claim.fields && first.fields && claim.name === first.name) {
    if (claim.fields === first.fields) return undefined;
    return `the record ${quote(claim.name)} has other fields than the one ${where}.`;
  }
  const why = first.name === claim.name ? "" : ", as file names ignore case on some systems";
  const what = claim.fields ? "record" : "class";
  return `the ${what} ${quote(claim.name)} clashes with ${quote(first.name)} ${where}${why}.`;
}

/** The classes of a config's `containers`, as far as they are valid. */
export function readClasses(entries: unknown[], types: TypeFinder, report: Report): ClassSpec[] {
  const count = entries.reduce<number>((sum, entry) => sum + countClasses(entry), 0);
  if (count > MAX_CLASSES) {
    report(["containers"], `${count} classes are more than the limit of ${MAX_CLASSES}.`);
    return [];
  }
  const taken = new Map<string, [Claim, number]>();
  return entries.flatMap((entry, index): ClassSpec[] => {
    const path = ["containers", index];
    const classes = isEmbedded(entry)
      ? readEmbedded(entry, path, types, report)
      : readEntry(entry, path, types, report);
    for (const claim of classes.flatMap(claimsOf)) {
      const first = taken.get(fileKey(claim.name));
      const clash = first && describeClash(claim, ...first);
      if (!first) taken.set(fileKey(claim.name), [claim, index]);
      else if (clash) report(path, clash);
    }
    return classes;
  });
}
