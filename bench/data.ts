/** The length of every input. It is too long for a branch predictor to learn. */
export const COUNT = 65536;

/** Seeded random 32-bit words. Half of them are 2^31 or more. */
export function randomWords(count = COUNT + 64, seed = 1): Uint32Array {
  let state = Math.imul(seed, 0x9e3779b1);
  return new Uint32Array(count).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    return (state ^= state << 5);
  });
}

/** Random integers from `min` to `max`. */
export function randomBetween(min: number, max: number, seed = 2): Uint32Array {
  return randomWords(COUNT, seed).map((word) => min + ((word >>> 8) % (max - min + 1)));
}

/** The sizes of real programs' collections: 36% empty, 60% one, 3.3% two to four, 0.7% up to 12. */
export function skewedSizes(): Uint32Array {
  return randomBetween(0, 999).map((n) =>
    n < 360 ? 0 : n < 960 ? 1 : n < 993 ? 2 + (n % 3) : n - 987,
  );
}

export type ElementKind = "u32" | "small" | "u8" | "f64" | "ref";

/** Values of each kind, typed as numbers so that one workload serves all. */
export function valuesOf(kind: ElementKind): ArrayLike<number> {
  const words = randomWords();
  if (kind === "u32") return words;
  if (kind === "small") return words.map((word) => word >>> 2);
  if (kind === "u8") return words.map((word) => word >>> 24);
  if (kind === "f64") return Float64Array.from(words, (word) => word / 7);
  const objects = Array.from({ length: 4096 }, (_, id) => ({ id }));
  return Array.from(words, (word) => objects[word % 4096]) as never;
}

/** The words of real text that take from `min` to `max` bytes, in a random order. */
export function wordsOf(texts: string[], ascii: boolean, min: number, max: number): string[] {
  const encoder = new TextEncoder();
  const words = [...new Set(texts.flatMap((text) => text.slice(0, 3000).split(/\s+/)))].filter(
    (word) => {
      const size = encoder.encode(word).length;
      return (
        size >= min && size <= max && (size === word.length) === ascii && !/\p{Cs}/u.test(word)
      );
    },
  );
  // Through JSON, so that each is a flat string of its own and not a slice of a translation.
  return JSON.parse(
    JSON.stringify(Array.from(randomBetween(0, words.length - 1), (index) => words[index]!)),
  );
}
