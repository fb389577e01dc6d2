import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { expect, test, vi } from "vitest";
import { withProgress } from "../../generator/advise/census/progress.js";

vi.mock("node:fs", async (original) => ({ ...(await original()), writeSync: vi.fn() }));
vi.mock("node:tty", () => ({ isatty: vi.fn() }));

test.each([
  ["a large heap on a terminal", 200e6, true, ["smallgen: counting a heap of 200 MB...\x1b[38D"]],
  ["a small heap", 5e6, true, []],
  ["a pipe", 200e6, false, []],
])("progress for %s", (_, heapBytes, isTerminal, shown) => {
  writeSync.mockClear();
  isatty.mockReturnValue(isTerminal);
  const written = () => writeSync.mock.calls.map(([, text]) => text);
  expect(withProgress("counting", heapBytes, written)).toEqual(shown);
  expect(written()).toEqual(shown.flatMap((text) => [text, "\x1b[K"]));
});
