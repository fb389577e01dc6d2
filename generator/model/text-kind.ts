import type { Kind } from "./kind.js";
import type { Field } from "./storage.js";

/** A field that holds the bytes from `start` up to `end`. */
interface Word extends Field {
  start: number;
  end: number;
}

/** The fields for `capacity` bytes and the length, three in each. A fourth would box it in browsers. */
function packedWords(capacity: number): Word[] {
  const words = Array.from({ length: Math.ceil((capacity + 1) / 3) }, (_, index): Word => {
    const start = index * 3;
    return { name: `word${index}`, type: "number", initial: "0", start, end: start + 3 };
  });
  words[0]!.note =
    "Three bytes to a word, first byte highest. The last word's low byte is the length.";
  return words;
}

const HEAP: Field = {
  name: "heap",
  type: "Uint8Array | null",
  initial: "null",
  note: "The bytes once spilled. All of the last word is then the length.",
};

function arrayFields(capacity: number): Field[] {
  return [
    { name: "len", type: "number", initial: "0" },
    { name: "bytes", type: "Uint8Array", initial: `new Uint8Array(${capacity})` },
  ];
}

export function text(template: string, spills: boolean): Kind {
  return {
    template,
    roles: [],
    sized: true,
    fieldsUpTo: () => 64,
    exports: ["TextLike"],
    context({ capacity, storage }) {
      const limit = spills ? "MAX_LENGTH" : capacity;
      if (storage === "array")
        return {
          spills,
          limit,
          hasArray: true,
          lastWord: undefined,
          fields: arrayFields(capacity),
        };
      const words = packedWords(capacity);
      const { name: lastWord, end: span } = words.at(-1)!;
      const fields = spills ? [...words, HEAP] : words;
      return { spills, limit, hasArray: spills, words, lastWord, span, fields };
    },
  };
}
