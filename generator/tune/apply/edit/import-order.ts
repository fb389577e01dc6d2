// The order that a project's linter may want its imports in.
import { ts } from "ts-morph";
import { lintConfig } from "../project/linter.js";
import { specifierIn } from "./style.js";

/** The text of the ESLint config, if that has `sort-imports`. */
function sortingConfig(root: string): string | undefined {
  const text = lintConfig(root) ?? "";
  return /(?<!\/)\bsort-imports|js\.configs\.all|eslint:all/.test(text) ? text : undefined;
}

const alphabetical = new Intl.Collator("en").compare;

export function memberOrder(root: string): (a: string, b: string) => number {
  const config = sortingConfig(root);
  if (!config || /ignoreCase\W+true/.test(config)) return alphabetical;
  return (a, b) => (a < b ? -1 : 1);
}

/** An import's place among those that `sort-imports` tells apart, and its first name. */
function syntaxOf({ importClause: clause }: ts.ImportDeclaration): [rank: number, first: string] {
  const { name, namedBindings: list } = clause ?? {};
  if (list && ts.isNamespaceImport(list)) return name ? [2, name.text] : [1, list.name.text];
  const names = [name ?? [], list?.elements.map((one) => one.name) ?? []].flat();
  return names.length === 0 ? [0, ""] : [names.length > 1 ? 2 : 3, names[0]!.text];
}

function stepsUp(specifier: string): number {
  return /^(\.\.\/)*/.exec(specifier)![0].length;
}

/** Gives a function that says whether an import belongs before the one of `names` from `specifier`. */
export function precedence(
  root: string,
  specifier: string,
  names: string[],
): (other: ts.Statement, isOwn: boolean) => boolean {
  const config = sortingConfig(root);
  const isByName = config !== undefined && !/ignoreDeclarationSort\W+true/.test(config);
  const isLinted = lintConfig(root) !== undefined;
  return (other, isOwn) => {
    if (!isLinted || !ts.isImportDeclaration(other)) return !isOwn;
    if (isByName) {
      const [rank, first] = syntaxOf(other);
      return (rank - (names.length > 1 ? 2 : 3) || memberOrder(root)(first, names[0]!)) < 0;
    }
    const { text } = specifierIn(other)!;
    if (!text.startsWith(".")) return true;
    return (stepsUp(specifier) - stepsUp(text) || alphabetical(text, specifier)) < 0;
  };
}
