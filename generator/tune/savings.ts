// What dependencies could save, as profile and apply both say it.
import { asArgument, percent, printable, size } from "./words.js";

/** The savings that have a name, summed by that name, the largest first. */
export function byName(
  savings: { name: string | undefined; saving: number }[],
): [string, number][] {
  const sums = new Map<string, number>();
  for (const { name, saving } of savings)
    if (name !== undefined) sums.set(name, (sums.get(name) ?? 0) + saving);
  return [...sums].sort(([, a], [, b]) => b - a);
}

export function packageCommand(report: string, name: string): string {
  return `npx smallgen apply ${asArgument(report)} --package ${printable(asArgument(name), 250)}`;
}

export function packageLines(
  savings: Parameters<typeof byName>[0],
  heapBytes: number,
  report: string,
): string[] {
  const lines = byName(savings).flatMap(([name, saving]) => [
    `  ${printable(name, 80)}: ${size(saving)}, ${percent(saving, heapBytes)} of the heap`,
    `    ${packageCommand(report, name)}`,
  ]);
  return lines.length > 0 ? ["A patch could save this in dependencies:", ...lines] : [];
}
