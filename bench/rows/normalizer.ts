import { wordsOf } from "../data.js";
import { fresh, type Pass, race } from "../measure.js";
import { arrayBuffer, recordBuffer, smallVecBuffer, typedBuffer } from "../normalizer/buffers.js";
import {
  createNormalizer,
  type Form,
  type MarkBuffer,
  type Normalize,
} from "../normalizer/normalizer.js";
import { deriveTables, type Tables } from "../normalizer/tables.js";
import type { Row, VecClass } from "../row.js";

let tables: Tables | undefined;

function hashing(normalize: Normalize, texts: string[], form: Form): Pass {
  let hash = 0;
  const emit = (code: number): void => void (hash = (hash * 31 + code) & 0xffffff);
  return () => {
    hash = 0;
    for (let i = 0; i < texts.length; i++) normalize(texts[i]!, form, emit);
    return hash;
  };
}

function row(form: Form, short: boolean): Row {
  return {
    name: `${form}, ${short ? "short ASCII words" : "all translations"}, for each code unit`,
    unit: "ns",
    baseline: ["Array"],
    ...(form === "NFC" &&
      !short && { chart: "Normalizer: real text", summary: "Normalizer: NFC of real text" }),
    measure({ classes, texts }) {
      const inputs = short ? wordsOf(texts, true, 1, 16) : texts;
      const side = <Buffer, Mark>(buffer: MarkBuffer<Buffer, Mark>): Pass =>
        fresh(hashing)(fresh(createNormalizer)((tables ??= deriveTables()), buffer), inputs, form);
      return race(
        inputs.join("").length,
        side(fresh(smallVecBuffer)(classes.SmallVecU32x4 as VecClass)),
        {
          Array: side(fresh(arrayBuffer)()),
          "typed array": side(fresh(typedBuffer)()),
          records: side(fresh(recordBuffer)(classes.SmallVecMarkx4 as never)),
        },
        { rounds: short ? 11 : 5 },
      );
    },
  };
}

export const normalizer: Row[] = [true, false].flatMap((short) =>
  (["NFC", "NFD", "NFKC", "NFKD"] as const).map((form) => row(form, short)),
);
