import fc from "fast-check";
import { type ElementName, limitsOf } from "./reference/rules.js";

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
export function sampleAt(element: ElementName, index: number): unknown {
  if (element === "any") return OBJECTS[index % OBJECTS.length];
  if (element === "string") return `s${index}`;
  if (element === "bool") return index % 3 === 0;
  const value = (index * 37) % 127;
  return element[0] !== "f" && element.endsWith("64") ? BigInt(value) : value;
}

/** Values to store and search for: few enough to repeat, with edges and a few of a wrong type. */
export function samples(element: ElementName): fc.Arbitrary<unknown> {
  const common = fc.nat(7).map((index) => sampleAt(element, index));
  if (element === "bool") return common;
  let edges: unknown[] = ODD_NUMBERS;
  let wrong: unknown = 1n;
  if (element === "string") [edges, wrong] = [["", "10", "9", "é"], ""];
  else if (element === "any") edges = [undefined, null, 0, -0, NaN, "", false, 10, 9];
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
