/** Unicode's normalization data, as the running engine has it. */
export interface Tables {
  /** The rank of each code point's combining class: 0 for a starter, then in canonical order. */
  ranks: Uint8Array;
  canonical: Map<number, number[]>;
  compatible: Map<number, number[]>;
  /** Primary composites, by `first * 0x110000 + second`. */
  composites: Map<number, number>;
}

const LOWEST_MARK = "\u0334";
const HIGHEST_MARK = "\u0345";

function codePoints(text: string): number[] {
  return Array.from(text, (char) => char.codePointAt(0)!);
}

/** Whether the engine moves `b` before `a`, which says that `a` has the higher combining class. */
function outranks(a: string, b: string): boolean {
  return (a + b).normalize("NFD") !== a + b;
}

/** Derives the tables by asking `String.prototype.normalize` about each code point. */
export function deriveTables(): Tables {
  const tables: Tables = {
    ranks: new Uint8Array(0x110000),
    canonical: new Map(),
    compatible: new Map(),
    composites: new Map(),
  };
  const marks: string[] = [];
  for (let code = 0x80; code < 0x30000; code++) {
    const char = String.fromCodePoint(code);
    const [nfd, nfkd] = [char.normalize("NFD"), char.normalize("NFKD")];
    if (nfkd !== char) tables.compatible.set(code, codePoints(nfkd));
    if (nfd === char) {
      if (outranks(char, LOWEST_MARK) || outranks(HIGHEST_MARK, char)) marks.push(char);
      continue;
    }
    const parts = codePoints(nfd);
    tables.canonical.set(code, parts);
    if (nfd.normalize("NFC") !== char) continue;
    // Which part was added last is not told, so every split that the engine composes is recorded.
    for (let last = 1; last < parts.length; last++) {
      const first = codePoints(String.fromCodePoint(...parts.toSpliced(last, 1)).normalize("NFC"));
      if (
        first.length !== 1 ||
        String.fromCodePoint(first[0]!, parts[last]!).normalize("NFC") !== char
      )
        continue;
      tables.composites.set(first[0]! * 0x110000 + parts[last]!, code);
    }
  }
  marks.sort((a, b) => +outranks(a, b) - +outranks(b, a));
  let rank = 0;
  marks.forEach(
    (mark, i) =>
      (tables.ranks[mark.codePointAt(0)!] =
        i === 0 || outranks(mark, marks[i - 1]!) ? ++rank : rank),
  );
  return tables;
}
