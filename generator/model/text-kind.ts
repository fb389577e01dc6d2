import type { Kind } from "./kind.js";

/** The fields that hold `count` bytes, three in each. A fourth would box the field in browsers. */
function packedWords(count: number): { field: string; start: number; end: number }[] {
  return Array.from({ length: Math.ceil(count / 3) }, (_, index) => ({
    field: `word${index}`,
    start: index * 3,
    end: index * 3 + 3,
  }));
}

export function text(template: string, spills: boolean): Kind {
  return {
    template,
    roles: [],
    sized: true,
    fieldsUpTo: () => 64,
    exports: ["TextLike"],
    context({ capacity, storage }) {
      // The last byte is the length.
      const words = storage === "fields" ? packedWords(capacity + 1) : [];
      return { spills, words, lastWord: words.at(-1)?.field, span: words.length * 3 };
    },
  };
}
