import { labels } from "./labels.js";
import { Sample } from "./samples.js";

export { labelled } from "./labels.js";

/** Shows the objects that only the caller knows, and gives `undefined` for the rest. */
export type Special = (value: object) => string | undefined;

/** A value as text. Two values count as the same when their texts are. */
export function describe(value: unknown, special: Special = () => undefined): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
  const object = value as object;
  const known = labels.get(object) ?? special(object);
  if (known !== undefined) return known;
  if (object instanceof Sample) return String(object);
  const list = (items: Iterable<unknown>): string =>
    Array.from(items, (item) => describe(item, special)).join(", ");
  if (Array.isArray(object)) return `[${list(object)}]`;
  if (Symbol.iterator in object)
    return `${object.constructor.name}[${list(object as Iterable<unknown>)}]`;
  return describeFields(object, special);
}

/** An object's own enumerable properties, which is what deep equality compares. */
export function describeFields(object: object, special?: Special): string {
  const fields = Object.entries(object).map(([key, item]) => `${key}: ${describe(item, special)}`);
  return `{ ${fields.join(", ")} }`;
}

/** The object elements that can be reached from `root`. */
export function reachableSamples(root: unknown): Set<Sample> {
  const seen = new Set([root]);
  for (const value of seen) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) continue;
    const native = value instanceof Set || value instanceof Map;
    // Spreading takes the symbols too, under which a lean kind has its fields.
    const own: Record<string | symbol, unknown> = { ...value };
    const fields = Reflect.ownKeys(own).map((key) => own[key]);
    for (const next of native ? [...value, ...fields] : fields) seen.add(next);
  }
  return new Set([...seen].filter((value) => value instanceof Sample));
}
