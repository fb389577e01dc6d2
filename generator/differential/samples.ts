import fc from "fast-check";
import { labelled } from "./labels.js";
import {
  type Element,
  type Fields,
  isRecord,
  limitsOf,
  mapFields,
  typedArrayOf,
} from "./reference/rules.js";

/** An object element. The runner looks for these where they should no longer be. */
export class Sample {
  readonly id: number;

  constructor(id: number) {
    this.id = id;
  }

  toString(): string {
    return `sample${this.id}`;
  }
}

const OBJECTS = Array.from({ length: 200 }, (_, id) => new Sample(id));
/** Items that a container could mistake for its own storage. */
const ARRAYS = [Object.freeze([]), Object.freeze([1, Object.freeze([2])])];
const ODD_NUMBERS = [
  -0,
  1.5,
  -1,
  NaN,
  Infinity,
  -Infinity,
  2 ** 30,
  2 ** 31,
  2 ** 32,
  2 ** 53,
  0.1,
];

/** The same valid element for the same `index`, and mostly a different one for another. */
export function sampleAt(element: Element, index: number): unknown {
  if (isRecord(element)) {
    // Neighbours share their first field, so that the later ones decide order and equality.
    return mapFields(element, (type, _name, at) => sampleAt(type, at ? index + at : index >> 1));
  }
  if (element === "any") return OBJECTS[index % OBJECTS.length];
  if (element === "string") return `s${index}`;
  if (element === "bool") return index % 3 === 0;
  const value = (index * 37) % 127;
  return element[0] !== "f" && element.endsWith("64") ? BigInt(value) : value;
}

/** What callbacks, sources and getters throw on purpose. */
export function failOnPurpose(): never {
  throw Object.assign(new Error(), { name: "PlantedError" });
}

/** Records with all their fields, though a field may be of a wrong type. */
export function wholeRecords(fields: Fields): fc.Arbitrary<Record<string, unknown>> {
  const common = fc.nat(7).map((index) => sampleAt(fields, index) as Record<string, unknown>);
  const mixed = fc
    .tuple(...Object.values(fields).map(samples))
    .map((values) => mapFields(fields, (_type, _name, at) => values[at]));
  return fc.oneof(common, mixed);
}

function records(fields: Fields, throwing: boolean): fc.Arbitrary<unknown> {
  const whole = (): Record<string, unknown> => sampleAt(fields, 1) as Record<string, unknown>;
  const odd: unknown[] = [null, undefined, 5, "ab", { ...whole(), "not a field": 1 }];
  for (const [name, type] of Object.entries(fields)) {
    const partial = whole();
    delete partial[name];
    if (typedArrayOf(type)) odd.push(partial);
    const broken = Object.defineProperty(whole(), name, { get: failOnPurpose });
    if (throwing) odd.push(labelled(broken, `<record whose ${name} throws>`));
  }
  return fc.oneof(
    { weight: 8, arbitrary: wholeRecords(fields) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );
}

/** Values to search for. No field throws, since a search is free to leave fields unread. */
export function soughtSamples(element: Element): fc.Arbitrary<unknown> {
  return isRecord(element) ? records(element, false) : samples(element);
}

/** Values to store: few enough to repeat, with edges and a few that are refused. */
export function samples(element: Element): fc.Arbitrary<unknown> {
  if (isRecord(element)) return records(element, true);
  const common = fc.nat(7).map((index) => sampleAt(element, index));
  if (element === "bool") return common;
  let edges: unknown[] = ODD_NUMBERS;
  let wrong: unknown = 1n;
  if (element === "string") [edges, wrong] = [["", "10", "9", "é"], ""];
  else if (element === "any") edges = [undefined, null, 0, -0, NaN, "", false, 10, 9, ...ARRAYS];
  else if (element[0] !== "f") {
    const [min, max] = limitsOf(element);
    edges = [min - 1n, min, max / 2n, max / 2n + 1n, max - 1n, max, max + 1n];
    if (element.endsWith("64")) wrong = 1;
    else edges = [...edges.map(Number), ...edges.map(Number), ...ODD_NUMBERS];
  }
  return fc.oneof(
    { weight: 24, arbitrary: common },
    { weight: 15, arbitrary: fc.constantFrom(...edges) },
    { weight: 1, arbitrary: fc.constant(wrong) },
  );
}
