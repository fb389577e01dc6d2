import { expect, test } from "vitest";
import { withProgress } from "../../generator/tune/advise/census/progress.js";

test.each([
  ["a large heap on a terminal", 200e6, true, ["smallgen: counting a heap of 200 MB...\x1b[38D"]],
  ["a small heap", 5e6, true, []],
  ["a pipe", 200e6, false, []],
])("progress for %s", (_, heapBytes, isTerminal, shown) => {
  const written = [];
  const output = { isTerminal: () => isTerminal, write: (text) => written.push(text) };
  expect(withProgress("counting", heapBytes, () => [...written], output)).toEqual(shown);
  expect(written).toEqual(shown.flatMap((text) => [text, "\x1b[K"]));
});
