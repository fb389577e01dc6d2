import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MARKS } from "../../bench/classes.js";
import { recordBuffer, smallVecBuffer } from "../../bench/normalizer/buffers.js";
import { readTranslations } from "../../bench/normalizer/corpus.js";
import { createNormalizer } from "../../bench/normalizer/normalizer.js";
import { deriveTables } from "../../bench/normalizer/tables.js";
import { classesOf } from "../helpers/project.js";

const { SmallVecU32x4, SmallVecMarkx4 } = await classesOf("SmallVecU32x4", MARKS);
const tables = deriveTables();
const translations = readTranslations();

let buffer;

function normalizerOn(marks) {
  const stream = createNormalizer(tables, { ...marks, create: () => (buffer = marks.create()) });
  return (text, form) => {
    let result = "";
    stream(text, form, (code) => (result += String.fromCodePoint(code)));
    return result;
  };
}

const cases = ["NFC", "NFD", "NFKC", "NFKD"].flatMap((form) => [
  [form, "packed marks", normalizerOn(smallVecBuffer(SmallVecU32x4))],
  [form, "records", normalizerOn(recordBuffer(SmallVecMarkx4))],
]);

describe.each(cases)("%s on %s agrees with String.prototype.normalize", (form, _, normalize) => {
  const differs = (text) => normalize(text, form) !== text.normalize(form);

  test("on every translation", () => {
    expect(translations.length).toBeGreaterThan(400);
    expect(translations.filter(differs).map((text) => text.slice(0, 40))).toEqual([]);
  });

  test("on every character that decomposes, whole and taken apart", () => {
    const chars = [...tables.compatible.keys()].map((code) => String.fromCodePoint(code));
    expect(chars.flatMap((char) => [char, char.normalize("NFD")]).filter(differs)).toEqual([]);
  });

  test("on runs of marks that spill the buffer", () => {
    const marks = fc.array(
      fc.constantFrom(
        ..."\u0300\u0301\u0302\u0308\u0313\u0316\u031b\u0323\u0327\u0334\u0344\u0345\u05b0\u0f73\u{1d165}",
      ),
      { minLength: 5, maxLength: 70, size: "max" },
    );
    const property = fc.property(
      fc.constantFrom("", "a", "ệ", "α", "ơ", "각"),
      marks,
      (starter, run) => {
        expect(differs(`${starter}${run.join("")}e\u0301`)).toBe(false);
        expect(buffer.spilled).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
