import { builtinElement, type Element, ELEMENT_IDS, type ElementId } from "./elements.js";
import { KIND_NAMES, type KindName, KINDS } from "./kinds.js";

/** The name that a class has unless its entry gives one. */
export function className(kind: KindName, elements: Element[], capacity: number | string): string {
  const generic = elements.every((element) => element.id === "any");
  const labels = generic ? "" : elements.map((element) => element.label).join("To");
  const { isFunction, sized } = KINDS[kind];
  const stem = isFunction ? kind.charAt(0).toLowerCase() + kind.slice(1) : kind;
  return `${stem}${labels}${sized ? `${generic ? "" : "x"}${capacity}` : ""}`;
}

export interface SpelledEntry {
  kind: KindName;
  elements: ElementId[];
  capacity: number | undefined;
}

/** Every way to fill a kind's roles with built-in elements. */
function elementChoices(count: number): ElementId[][] {
  if (count === 0) return [[]];
  return elementChoices(count - 1).flatMap((ids) => ELEMENT_IDS.map((id) => [...ids, id]));
}

/** Every name that spells an entry, without its capacity. */
const STEMS = KIND_NAMES.flatMap((kind) =>
  elementChoices(KINDS[kind].roles.length).map((elements) => {
    return { kind, elements, stem: className(kind, elements.map(builtinElement), "") };
  }),
);

const STEM_INDEX = new Map(STEMS.map((row) => [row.stem.toLowerCase(), row]));

/** The entry that a name such as `SmallVecU32x4` or `SmallVec4<T>` spells, in any letter case. */
export function parseClassName(name: string): SpelledEntry | undefined {
  const bare = name.toLowerCase().replace(/<(t|k|v|k, ?v)>$/, "");
  const whole = STEM_INDEX.get(bare);
  if (whole && !KINDS[whole.kind].sized) return { ...whole, capacity: undefined };
  const digits = /(?<!\d)\d+$/.exec(bare)?.[0];
  const row = digits && STEM_INDEX.get(bare.slice(0, -digits.length));
  if (!row || !KINDS[row.kind].sized) return undefined;
  return { kind: row.kind, elements: row.elements, capacity: Number(digits) };
}

/** How people may write an element's part of a name. */
const LONG_LABELS = { String: "Str", Boolean: "Bool", Uint: "U", Int: "I", Float: "F" };

/** `name` with its elements spelled as class names spell them, as in `Str` for `String`. */
export function withShortLabels(name: string): string {
  const long = new RegExp(
    `(?<=Vec|Array|Set|Map|Deque|Column|To)(${Object.keys(LONG_LABELS).join("|")})`,
    "g",
  );
  return name.replace(long, (label) => LONG_LABELS[label as keyof typeof LONG_LABELS]);
}

/** The valid names that have the capacity which `name` seems to ask for. */
export function namesLike(name: string): string[] {
  const capacity = /(?<![uif\d])\d+$/i.exec(name)?.[0] ?? "4";
  return STEMS.map(({ kind, stem }) => (KINDS[kind].sized ? stem + capacity : stem));
}
