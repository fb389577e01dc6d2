/** An expression in which `$0`, `$1` stand for its arguments. */
export type Pattern = string;

/** Fills in a pattern. Prettier drops the parentheses that turn out to be needless. */
export function apply(pattern: Pattern, ...values: string[]): string {
  if (pattern === "$0") return values[0]!;
  return `(${pattern.replace(/(?<![\p{ID_Continue}$])\$(\d)(?![\p{ID_Continue}$])/gu, (_, index) => `(${values[index]})`)})`;
}

export function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
