import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { classesOf } from "../helpers/project.js";

const made = await classesOf("ArrayString48", "ArrayString200", "TinyString4");
const encoder = new TextEncoder();
const lossy = new TextDecoder("utf-8", { ignoreBOM: true });
const strict = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

// The bytes at which some rule of UTF-8 changes.
const EDGES = [
  0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0,
  0xf1, 0xf4, 0xf5, 0xff,
];

function decodedBy(decode, refusal) {
  try {
    return String(decode());
  } catch (error) {
    if (error instanceof refusal) return undefined;
    throw error;
  }
}

describe.each(["ArrayString48", "ArrayString200", "TinyString4"])("%s", (name) => {
  const Text = made[name];

  function agrees(bytes, start, end) {
    const span = bytes.subarray(start, end);
    const wanted = [decodedBy(() => strict.decode(span), TypeError), lossy.decode(span)];
    const got = [
      decodedBy(() => Text.fromUtf8(bytes, start, end), made.EncodingError),
      String(Text.fromUtf8Lossy(bytes, start, end)),
    ];
    return wanted[0] === got[0] && wanted[1] === got[1];
  }

  test("encodes and decodes every code point", () => {
    const wrong = [];
    for (let first = 0; first < 0x110000; first += 8) {
      if (first >= 0xd800 && first < 0xe000) continue;
      const text = String.fromCodePoint(...Array.from({ length: 8 }, (_, i) => first + i));
      const bytes = encoder.encode(text);
      const same = Buffer.compare(Text.from(text).toBytes(), bytes) === 0;
      if (!same || String(Text.fromUtf8(bytes)) !== text) wrong.push(first);
    }
    expect(wrong).toEqual([]);
  });

  test("refuses or replaces every lone surrogate", () => {
    for (let unit = 0xd800; unit < 0xe000; unit++) {
      expect(() => Text.fromUtf16([0x61, unit])).toThrow(made.EncodingError);
      expect(String(Text.fromUtf16Lossy([unit, 0x61]))).toBe("\ufffda");
    }
  });

  test("agrees with TextDecoder on every three edge bytes, cut off or continued", () => {
    const triples = EDGES.flatMap((a) =>
      EDGES.flatMap((b) => EDGES.map((c) => Uint8Array.of(a, b, c, 0x80))),
    );
    expect(triples.filter((bytes) => !agrees(bytes, 0, 3) || !agrees(bytes, 0, 4))).toEqual([]);
  });

  test("agrees with TextDecoder on random spans of a pooled Buffer", () => {
    const byte = fc.oneof(fc.constantFrom(...EDGES), fc.nat(255));
    const piece = fc.oneof(
      byte,
      fc.string({ unit: "binary", maxLength: 2 }).map((text) => [...encoder.encode(text)]),
    );
    const property = fc.property(
      fc.array(piece, { maxLength: 30, size: "max" }),
      fc.nat(20),
      fc.nat(16),
      (pieces, start, length) => {
        const bytes = Buffer.from(pieces.flat());
        return agrees(bytes, Math.min(start, bytes.length), Math.min(start + length, bytes.length));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 4000 });
  });
});

test("long text decodes across the pieces that it is decoded in", () => {
  const text = "a🦀é€".repeat(5000);
  expect(String(made.TinyString4.fromUtf8(encoder.encode(text))) === text).toBe(true);
});

test("a string of one class is text to another", () => {
  const [short, long] = [made.TinyString4.from("né"), made.ArrayString200.from("un né")];
  expect([long.indexOf(short), long.endsWith(short), long.compare(short)]).toEqual([3, true, 1]);
  expect(made.ArrayString48.from([short, long]).hashCode()).toBe(
    made.TinyString4.from("néun né").hashCode(),
  );
});
