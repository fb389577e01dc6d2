import { STORAGE_CASES, storageName } from "../classes.js";
import { COUNT, randomBetween, valuesOf, wordsOf } from "../data.js";
import { type Pass, race, weigh } from "../measure.js";
import type { Host, Row } from "../row.js";
import { ourQueue, shortLived, steady } from "./deques.js";
import { buildSets } from "./keyed.js";
import { filling, textMaker } from "./memory.js";
import { type RangeClass, SMALL_SETS, smallSetPass } from "./ranges.js";
import { decodePass, inputOf, type TextClass } from "./strings.js";
import { buildPass, readPass, READS, type Values } from "./vector-work.js";

interface Setting {
  host: Host;
  capacity: number;
  sizes: Uint32Array;
  values: Values;
}

type Work = (Class: unknown, setting: Setting) => Pass;

const WORKS: Record<string, Record<string, Work>> = {
  SmallVec: {
    build: (Class, { sizes, values }) => buildPass(Class, sizes, values),
    "indexed loop": (Class, { sizes, values }) => readPass(Class, READS.indexed, sizes, values),
  },
  ArrayDeque: {
    "short-lived": (Class, { values, capacity }) => shortLived(ourQueue(Class), values, capacity),
    "steady queue": (Class, { values, capacity }) => steady(ourQueue(Class), values, capacity),
  },
  SmallSet: { "build and look up": (Class, { sizes, values }) => buildSets(Class, sizes, values) },
  RangeSet: { "build and look up": (Class, { sizes }) => smallSetPass(Class as RangeClass, sizes) },
  ArrayString: {
    "`fromUtf8`": (Class, { host }) =>
      decodePass(Class as TextClass, inputOf(wordsOf(host.texts, true, 8, 16))),
  },
};

export const storage: Row[] = STORAGE_CASES.flatMap(({ kind, element, capacities }) =>
  capacities.flatMap((capacity): Row[] => {
    const name = `${kind} ${element ?? "of"} ${capacity}`;
    const [fields, array] = ["fields", "array"].map((one) =>
      storageName(kind, element, capacity, one),
    ) as [string, string];
    const values = (): Values =>
      valuesOf(element === undefined || element === "any" ? "ref" : element);
    const timed = Object.entries(WORKS[kind]!).map(([what, work]): Row => ({
      name: `${name}: ${what}`,
      unit: "ns",
      measure(host) {
        const setting = {
          host,
          capacity,
          sizes: randomBetween(Math.ceil(capacity / 4), capacity),
          values: values(),
        };
        const operations = kind === "RangeSet" ? SMALL_SETS : COUNT;
        return race(
          operations,
          work(host.classes[fields], setting),
          { array: work(host.classes[array], setting) },
          { rounds: 7 },
        );
      },
    }));
    const maker = (host: Host, className: string): ((index: number) => unknown) =>
      element
        ? filling(host.classes[className], capacity, values())
        : textMaker(host, className, true).ours;
    // Otherwise the sizes follow from the layout: the fields, or the array and its header.
    if (element === "u32" || element === "any") return timed;
    return [
      ...timed,
      {
        name: `${name}: bytes`,
        unit: "bytes",
        measure: (host) => weigh(host, maker(host, fields), { array: maker(host, array) }),
      },
    ];
  }),
);
