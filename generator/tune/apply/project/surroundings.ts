// The project's files that have code and are no JavaScript or TypeScript.
import { COMPONENT, hasForeignScript } from "./components.js";
import { readTextFile } from "./text-file.js";

const FOREIGN = /\.(coffee|civet|mdx|marko|riot|res|imba|g[jt]s|html?)$/;
const RELATIVE_IMPORT = /\b(from|import|require)\s*\(?\s*["']\./;
const CLASSIC_SCRIPT =
  /<script\b(?![^>]*\btype=["']?module)[^>]*\bsrc=["']?(?:[^"'\s>]*\/)?([^"'\s>/?]+)/gi;

export interface Surroundings {
  /** By the names that the compiler knows them by. */
  components: string[];
  /** Those that load the project's modules, in a language that apply cannot read. */
  unread: string[];
  /** The names of the files that pages load as classic scripts. */
  pages: string[];
}

export function surroundingsOf(files: string[]): Surroundings {
  const found: Surroundings = { components: [], unread: [], pages: [] };
  for (const file of files.filter((one) => COMPONENT.test(one) || FOREIGN.test(one))) {
    const { text } = readTextFile(file);
    if (COMPONENT.test(file) && !hasForeignScript(text)) found.components.push(`${file}.ts`);
    else if (RELATIVE_IMPORT.test(text)) found.unread.push(file);
    if (/\.html?$/.test(file))
      found.pages.push(...Array.from(text.matchAll(CLASSIC_SCRIPT), ([, name]) => name!));
  }
  return found;
}
