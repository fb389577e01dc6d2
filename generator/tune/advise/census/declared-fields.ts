import { CLEAN } from "../../probe/host.js";

const NAME = String.raw`(#?[\p{ID_Continue}$]+)`;
const ASSIGNED = String.raw`\s*(?:\?\?|\|\|)?=(?![=>])`;

/** Stands for the fields with keys in brackets, which are mostly symbols. */
export const COMPUTED = "[computed]";

/** An assignment to `this`, a class field, a field as compilers lower it, and a key in brackets. */
const FORMS = [
  String.raw`\bthis\.${NAME}${ASSIGNED}`,
  String.raw`(?<=[;{}\n])[ \t]*${NAME}(?=${ASSIGNED}|[ \t]*[;}\r\n])`,
  String.raw`\(this,\s*["']${NAME}["']`,
  String.raw`(?:\bthis|(?<=[;{}\n])[ \t]*)\[[\w$.]+\]${ASSIGNED}`,
];

// From another realm, so that a match leaves the program's `RegExp.$1` alone.
const FIELD = new CLEAN.RegExp(FORMS.join("|"), "gu");
const TERSE = new CLEAN.RegExp(String.raw`^[^{]*\{\S.*\S\}$`, "s");

/** Whether the source of a class looks as a minifier leaves it. */
export function isTerse(source: string): boolean {
  return TERSE.test(source) && !source.includes("[native code]");
}

/** The fields that the source of a class, or of a constructor, seems to give its instances. */
export function declaredFields(source: string): Set<string> {
  const names = new Set<string>();
  for (let match; (match = FIELD.exec(source));)
    names.add(match[1] ?? match[2] ?? match[3] ?? COMPUTED);
  return names;
}
