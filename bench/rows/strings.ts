import type { ArrayString16 } from "../../generated/index.js";
import { COUNT, wordsOf } from "../data.js";
import { fresh, type Pass, race, stepping } from "../measure.js";
import type { Host, Row } from "../row.js";

export type TextClass = typeof ArrayString16;

/** Words laid end to end in one buffer, as a parser meets them. */
export interface Input {
  words: string[];
  bytes: Uint8Array;
  /** Where each word starts, and where the last one ends. */
  at: Uint32Array;
}

export function inputOf(words: string[]): Input {
  const encoder = new TextEncoder();
  const at = new Uint32Array(words.length + 1);
  words.forEach((word, i) => (at[i + 1] = at[i]! + encoder.encode(word).length));
  return { words, bytes: encoder.encode(words.join("")), at };
}

/** Makes something for each word and keeps it for a while. One in 4,096 is read for the checksum. */
function making(make: (i: number) => unknown): Pass {
  const step =
    (one: typeof make) =>
    (i: number, kept: unknown[]): number => {
      const text = (kept[i & 1023] = one(i));
      return i & 4095 ? 0 : String(text).length;
    };
  return stepping(fresh(step)(make));
}

export function decodePass(Class: TextClass, { bytes, at }: Input): Pass {
  const decode = (Bound: TextClass, from: Uint8Array, ends: Uint32Array) => (i: number) =>
    Bound.fromUtf8(from, ends[i], ends[i + 1]);
  return making(fresh(decode)(Class, bytes, at));
}

function nativeDecoders({ bytes, at }: Input): Record<string, (i: number) => string> {
  const decoder = new TextDecoder();
  const buffer = globalThis.Buffer?.from(bytes);
  return {
    TextDecoder: (i) => decoder.decode(bytes.subarray(at[i], at[i + 1])),
    ...(buffer && { "Buffer.toString": (i) => buffer.toString("utf8", at[i], at[i + 1]) }),
  };
}

function mapValues<T, U>(record: Record<string, T>, change: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}

/** 1,024 pairs of words that were decoded apart. Half are equal, and the rest just have one size. */
function pairs<T>(words: string[], decoderOf: (input: Input) => (i: number) => T): [T[], T[]] {
  const firsts = words.slice(0, 1024);
  const seconds = firsts.map((word, i) =>
    i & 1 ? word : (words.find((other) => other !== word && other.length === word.length) ?? word),
  );
  const decodeAll = (list: string[]): T[] => [...list.keys()].map(decoderOf(inputOf(list)));
  return [decodeAll(firsts), decodeAll(seconds)];
}

function rowsFor(ascii: boolean): Row[] {
  const what = ascii ? "ASCII words" : "other words";
  const row = (
    name: string,
    measure: (Class: TextClass, input: Input, host: Host) => ReturnType<Row["measure"]>,
    extra: Partial<Row> = {},
  ): Row => ({
    name: `${name}, ${what}`,
    unit: "ns",
    ...extra,
    measure: (host) =>
      measure(
        host.classes.ArrayString16 as TextClass,
        inputOf(wordsOf(host.texts, ascii, 1, 16)),
        host,
      ),
  });
  const comparing =
    (
      ours: (a: ArrayString16, b: ArrayString16) => number,
      plain: (a: string, b: string) => number,
    ) =>
    (Class: TextClass, { words }: Input) => {
      const side = <T>([a, b]: [T[], T[]], compare: (a: T, b: T) => number): Pass => {
        const step =
          (left: T[], right: T[], each: typeof compare) =>
          (i: number): number => {
            const pick = Math.imul(i, 0x9e3779b1) >>> 22;
            return each(left[pick]!, right[pick]!);
          };
        return stepping(fresh(step)(a, b, fresh(compare)));
      };
      const packed = pairs(
        words,
        ({ bytes, at }) =>
          (i) =>
            Class.fromUtf8(bytes, at[i], at[i + 1]),
      );
      return race(COUNT, side(packed, ours), {
        string: side(
          pairs(words, (input) => nativeDecoders(input).TextDecoder!),
          plain,
        ),
      });
    };
  return [
    row(
      "`fromUtf8`",
      (Class, input) =>
        race(COUNT, decodePass(Class, input), mapValues(nativeDecoders(input), making)),
      {
        ...(ascii && { chart: "ArrayString: fromUtf8", summary: "ArrayString: `fromUtf8`" }),
      },
    ),
    row("`fromUtf8Lossy` on valid input", (Class, input) => {
      const { bytes, at } = input;
      const lossy = making((i) => Class.fromUtf8Lossy(bytes, at[i], at[i + 1]));
      return race(COUNT, lossy, { fromUtf8: decodePass(Class, input) });
    }),
    row(
      "`equals`, against `===`",
      comparing(
        (a, b) => +a.equals(b),
        (a, b) => +(a === b),
      ),
      { ...(ascii && { chart: "ArrayString: equals" }) },
    ),
    row(
      "`compare`, against `<`",
      comparing(
        (a, b) => +(a.compare(b) === 0),
        (a, b) => +!(a < b || a > b),
      ),
    ),
    row("`from(string)`, against keeping the string", (Class, { words }) =>
      race(
        COUNT,
        making((i) => Class.from(words[i]!)),
        { string: making((i) => words[i]) },
      ),
    ),
    row("`toString()`, against keeping the string", (Class, { words }) => {
      const texts = words.map((word) => Class.from(word));
      return race(
        COUNT,
        making((i) => texts[i]!.toString()),
        { string: making((i) => words[i]) },
      );
    }),
    row("`TinyString16.fromUtf8`, up to 24 bytes", (_, __, { classes, texts }) => {
      const input = inputOf(wordsOf(texts, ascii, 1, 24));
      return race(
        COUNT,
        decodePass(classes.TinyString16 as TextClass, input),
        mapValues(nativeDecoders(input), making),
      );
    }),
  ];
}

export const strings: Row[] = [...rowsFor(true), ...rowsFor(false)];
