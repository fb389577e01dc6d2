// Figures and names as profile, advise and apply print them.

const LINE_WIDTH = 96;

export function size(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  if (bytes < 999_500) return `${Math.round(bytes / 1000)} kB`;
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

export function percent(part: number, whole: number): string {
  const share = (100 * part) / whole;
  if (share > 0 && share < 1) return "<1%";
  return share > 99 && share < 100 ? ">99%" : `${Math.round(share)}%`;
}

export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Text from the heap, cut short and with nothing in it that a terminal would act on. */
export function printable(text: string, maxLength: number): string {
  const characters = [...text];
  const short =
    characters.length > maxLength ? `${characters.slice(0, maxLength).join("")}…` : text;
  return short.replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
}

/** A site of a report, by as much of its name as is known. */
export function siteName(site: { owner?: string; field?: string; type?: string }): string {
  const { owner = "", field } = site;
  if (field === undefined) return `the ${site.type}`;
  const joint = field.startsWith("[") || owner === "" ? "" : ".";
  const name = owner.replace(/^(\{(?:[^,]*, ){3}).+\}$/s, "$1…}");
  return `${printable(name, 60)}${joint}${printable(field, 40)}`;
}

/** As in `src/a.ts:12`. */
export function placeName({ file, line }: { file: string; line: number }): string {
  return `${printable(file, 200)}:${line}`;
}

/** Breaks a paragraph into lines. */
export function wrap(text: string, indent = ""): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= LINE_WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

/** A path as one argument of a command, in any shell if it has no quote in it. */
export function asArgument(file: string): string {
  const path = file.startsWith("-") ? `./${file}` : file;
  if (/^[\w./:@+-]+$/.test(path)) return path;
  return /["$`!]/.test(path) ? `'${path.replaceAll("'", "'\\''")}'` : `"${path}"`;
}

/** The longest length in each step of a site's lengths. */
const STEPS = [0, 1, 2, 4, 8, 64, Infinity];

/** As in "89% hold 1, 11% hold 2". */
export function lengthsText(lengths: Record<string, number>, count: number): string {
  const pairs = Object.entries(lengths).map(([length, lists]) => [Number(length), lists] as const);
  const steps = STEPS.flatMap((last, index) => {
    const inStep = pairs.filter(([length]) => length > (STEPS[index - 1] ?? -1) && length <= last);
    const lists = inStep.reduce((sum, [, amount]) => sum + amount, 0);
    if (lists < count / 100) return [];
    const label = [...new Set([inStep[0]![0], inStep.at(-1)![0]])].join(" to ");
    return `${percent(lists, count)} hold ${label}`;
  });
  return steps.join(", ");
}
