import { CAPACITIES } from "../classes.js";
import { type ElementKind, randomWords, valuesOf, wordsOf } from "../data.js";
import { GenericVec } from "../generic-vec.js";
import { fresh, weigh } from "../measure.js";
import type { Host, Row } from "../row.js";
import type { RangeClass } from "./ranges.js";
import { inputOf, type TextClass } from "./strings.js";
import type { Values } from "./vector-work.js";

type Fillable = Partial<
  Record<"push" | "pushBack" | "add" | "set", (value: unknown, other?: unknown) => unknown>
>;

/** Makes instances that hold `size` values each. With no class, they start as `[]`. */
export function filling(Class: unknown, size: number, values: Values): (index: number) => unknown {
  const make =
    (Bound: (new () => Fillable) | null, count: number, items: Values) =>
    (index: number): unknown => {
      const container = Bound ? new Bound() : ([] as unknown[] as Fillable);
      for (let j = 0; j < count; j++) {
        const value = items[(index & 0xffff) + j];
        if (container.push) container.push(value);
        else if (container.pushBack) container.pushBack(value);
        else if (container.add) container.add(value);
        else container.set!(value, value);
      }
      return container;
    };
  return fresh(make)(Class as never, size, values);
}

function full(className: string, size: number, kind: ElementKind, extra: Partial<Row> = {}): Row {
  const Native = className.includes("Set") ? Set : className.includes("Map") ? Map : Array;
  return {
    name: `\`${className}\` holding ${size}`,
    unit: "bytes",
    baseline: [Native.name],
    ...extra,
    measure(host) {
      const values = valuesOf(kind);
      const native = filling(Native === Array ? null : Native, size, values);
      return weigh(host, filling(host.classes[className], size, values), {
        [Native.name]: native,
        ...(Native === Array && {
          "exact array": (index: number) => (native(index) as unknown[]).slice(),
          "new Array()": filling(Array, size, values),
          "generic class": filling(GenericVec, size, values),
        }),
      });
    },
  };
}

export function textMaker(
  host: Host,
  className: string,
  ascii: boolean,
): Record<"ours" | "string", (index: number) => unknown> {
  const { words, bytes, at } = inputOf(wordsOf(host.texts, ascii, 8, 16));
  const slice = (index: number): Uint8Array =>
    bytes.subarray(at[index & 0xffff], at[(index & 0xffff) + 1]);
  return {
    ours: (index) => (host.classes[className] as TextClass).fromUtf8(slice(index)),
    // Not from TextDecoder, whose strings Chromium keeps outside the heap that is measured.
    string: (index) =>
      String.fromCharCode(...words[index & 0xffff]!.split("").map((unit) => unit.charCodeAt(0))),
  };
}

function text(className: string, ascii: boolean, extra: Partial<Row> = {}): Row {
  return {
    name: `\`${className}\` holding 8 to 16 bytes of ${ascii ? "ASCII" : "other text"}`,
    unit: "bytes",
    ...extra,
    measure(host) {
      const { ours, string } = textMaker(host, className, ascii);
      return weigh(host, ours, { string });
    },
  };
}

const rangeSet: Row = {
  name: "`RangeSetU32x2` holding 2 ranges",
  unit: "bytes",
  measure(host) {
    const starts = randomWords(100_000).map((word) => word >>> 2);
    const ranges = (i: number): [number, number][] => [
      [starts[i]!, starts[i]! + 9],
      [starts[i]! + 2 ** 31, starts[i]! + 2 ** 31 + 9],
    ];
    return weigh(host, (i) => (host.classes.RangeSetU32x2 as RangeClass).fromRanges(ranges(i)), {
      "array of pairs": ranges,
    });
  },
};

const rows: Row[] = [
  ...CAPACITIES.map((size) => full(`SmallVecU32x${size}`, size, "u32")),
  full("SmallVecU32x4", 4, "small", { name: "`SmallVecU32x4` holding 4 below 2^30" }),
  full("SmallVecU32x4", 5, "u32"),
  full("ArrayVecU32x4", 4, "u32"),
  full("ArrayVecU8x16", 16, "u8"),
  ...CAPACITIES.map((size) => full(`SmallVec${size}`, size, "ref")),
  ...[2, 4, 8].map((size) => full(`SmallVecF64x${size}`, size, "f64")),
  full("SmallSet2", 2, "ref"),
  full("SmallMap2", 2, "ref"),
  full("ArrayDeque8", 8, "ref"),
  text("ArrayString16", true),
  text("ArrayString16", false),
  text("TinyString16", false),
  rangeSet,
];

const HEADLINES = [/^`SmallVecU32x4` holding 4$/, /^`ArrayString16`.*ASCII/];

export const memory = rows.map((row) =>
  HEADLINES.some((name) => name.test(row.name)) ? { ...row, headline: row.name } : row,
);
