import { COUNT, randomBetween, valuesOf } from "../data.js";
import { type Pass, race, weigh } from "../measure.js";
import type { Host, Row } from "../row.js";
import { filling } from "./memory.js";
import { buildPass, type Read, readPass, READS, type Values } from "./vector-work.js";

const LONG = 1000;

/** The loop that is written for an array, run on a vector. */
const BRACKETS: Read = { ours: READS.indexed.array as never };

function bracketLoop(name: string, min: number, max: number): Row {
  return {
    name: `\`v[i]\` in a loop over ${name}`,
    unit: "ns",
    baseline: ["Array"],
    measure({ classes }) {
      const [sizes, values] = [randomBetween(min, max), valuesOf("ref")];
      // Brackets are too slow for a whole pass of visits.
      const visits = Math.floor(8192 / max);
      const pass = (Class: unknown, read: Read): Pass =>
        readPass(Class, read, sizes, values, visits);
      return race(visits, pass(classes.SmallVecBrackets4, BRACKETS), {
        Array: pass(Array, BRACKETS),
        "`get`": pass(classes.SmallVecBrackets4, READS.indexed),
      });
    },
  };
}

/** Serving the brackets of a long list may change the class, so the other costs are measured after it. */
function indexLongList({ classes }: Host): void {
  const list = filling(classes.SmallVecBrackets4, LONG, valuesOf("ref"))(0) as ArrayLike<unknown>;
  if (list[LONG - 1] === undefined) throw new Error("brackets do not reach the end of a long list");
}

function sideEffect(
  name: string,
  pass: (Class: unknown, sizes: Uint32Array, values: Values) => Pass,
  afterLong = true,
): Row {
  return {
    name,
    unit: "ns",
    measure(host) {
      if (afterLong) indexLongList(host);
      const side = (Class: unknown): Pass => pass(Class, randomBetween(1, 4), valuesOf("ref"));
      return race(COUNT, side(host.classes.SmallVecBrackets4), {
        "no `arrayLike`": side(host.classes.SmallVec4),
      });
    },
  };
}

function reading(name: string, read: Read): Row {
  return sideEffect(name, (Class, sizes, values) => readPass(Class, read, sizes, values));
}

export const brackets: Row[] = [
  sideEffect("build 1 to 4, before any list is long", buildPass, false),
  bracketLoop("1 to 4 items", 1, 4),
  bracketLoop("1,000 items", LONG, LONG),
  sideEffect("build 1 to 4", buildPass),
  reading("indexed loop with `get`", READS.indexed),
  reading("`for...of`", READS.forOf),
  reading("`includes`", READS.includes),
  {
    name: "bytes holding 4",
    unit: "bytes",
    measure(host) {
      const side = (Class: unknown): ((index: number) => unknown) =>
        filling(Class, 4, valuesOf("ref"));
      return weigh(host, side(host.classes.SmallVecBrackets4), {
        "no `arrayLike`": side(host.classes.SmallVec4),
      });
    },
  },
];
