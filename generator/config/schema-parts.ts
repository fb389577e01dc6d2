import { z } from "zod";
import { didYouMean, quote } from "./problems.js";

/** One of `words`, in any letter case. `hints` maps what people write to what they may mean. */
export function word<const Word extends string>(
  what: string,
  words: readonly Word[],
  hints: Record<string, Word> = {},
  orElse = "",
): z.ZodType<Word> {
  const error = ({ input }: { input: unknown }): string => {
    const hint = Object.entries(hints).find(([written]) => written === input)?.[1];
    const advice =
      didYouMean(hint ?? input, words) || ` Use one of ${words.map(quote).join(", ")}${orElse}.`;
    return `unknown ${what} ${quote(input)}.${advice}`;
  };
  const canonical = (input: unknown): unknown =>
    words.find(
      (one) => typeof input === "string" && one.toLowerCase() === input.trim().toLowerCase(),
    ) ?? input;
  return z.preprocess(canonical, z.enum(words, { error }));
}

export function expected(what: string): { error: (issue: { input: unknown }) => string } {
  return { error: ({ input }) => `expected ${what}, but found ${quote(input)}.` };
}

export function oneOrMany<Item>(item: z.ZodType<Item>): z.ZodType<Item | Item[]> {
  return z.union([z.array(item).min(1, "this list is empty."), item]);
}

export const pathText = z
  .string(expected("a path"))
  .min(1, expected("a path"))
  .refine(
    (text) => !/\p{Cc}/u.test(text),
    expected("a path with no control characters (write / for \\)"),
  );
