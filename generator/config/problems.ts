import { distance } from "fastest-levenshtein";

/** Where a value is in the config, as in `["containers", 2, "kind"]`. */
export type Path = (string | number)[];

/** One thing that is wrong with a config. Line and column count from 1. */
export interface Problem {
  line?: number;
  column?: number;
  message: string;
}

/** Records a problem with the value at `path`, or with its key. */
export type Report = (path: Path, message: string, part?: "key") => void;

const MAX_SHOWN = 200;

/** A config that cannot be used. The message lists its problems, one to a line. */
export class ConfigError extends Error {
  readonly problems: Problem[];

  constructor(file: string, problems: Problem[]) {
    const lines = problems
      .slice(0, MAX_SHOWN)
      .map(({ line, column, message }) => `${file}${line ? `:${line}:${column}` : ""}: ${message}`);
    if (problems.length > MAX_SHOWN) lines.push(`and ${problems.length - MAX_SHOWN} more problems`);
    super(lines.join("\n"));
    this.name = "ConfigError";
    this.problems = problems;
  }
}

/** Quotes a config value for a message, shortened and with invisible characters escaped. */
export function quote(value: unknown): string {
  const json = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  const text = json.replace(
    /(?! )[\p{Z}\p{Cf}]/gu,
    (unseen) => `\\u${unseen.codePointAt(0)!.toString(16).padStart(4, "0")}`,
  );
  return text.length > 100 ? `${text.slice(0, 100)}...` : text;
}

export function describePath(path: Path): string {
  const steps = path.map((step) =>
    typeof step === "string" && /^[\w$]{1,40}$/.test(step) ? `.${step}` : `[${quote(step)}]`,
  );
  return steps.join("").replace(/^\./, "");
}

/** A sentence that suggests the closest of `choices`, or nothing if none is close. */
export function didYouMean(
  word: unknown,
  choices: readonly string[],
  mostEdits = Infinity,
): string {
  if (typeof word !== "string" || word.length > 100) return "";
  let best = "";
  let least = Math.min(Math.max(2, Math.floor(word.length / 3)), mostEdits) + 1;
  for (const choice of choices) {
    const edits = distance(word.toLowerCase(), choice.toLowerCase());
    if (edits < least && edits < word.length) [best, least] = [choice, edits];
  }
  return best && ` Did you mean ${quote(best)}?`;
}

/** The line and column of each offset into `text`. */
export function locator(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  return (offset) => {
    let line = 0;
    for (let step = 1 << 20; step > 0; step >>= 1) {
      if ((starts[line + step] ?? Infinity) <= offset) line += step;
    }
    return { line: line + 1, column: offset - starts[line]! + 1 };
  };
}
