// Figures and names as advise and apply print them.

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

/** A site of advise's report, as it is shown. */
export function siteName({ owner, field }: { owner: string; field: string }): string {
  const joint = field.startsWith("[]") ? "" : ".";
  const name = owner.replace(/^(\{(?:[^,]*, ){3}).+\}$/s, "$1…}");
  return `${printable(name, 60)}${joint}${printable(field, 40)}`;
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
