import { INSPECT, type Inspect, type InspectOptions } from "../core/inspect.js";
import { decodeUtf8, sizeOfChar } from "./utf8.js";

/** What to log for the first `size` bytes: at most `count` characters, and how much is left. */
export function shownText(bytes: Uint8Array, size: number, count: number): unknown {
  let end = 0;
  for (let i = 0; i < count && end < size; i++) end += sizeOfChar(bytes[end]!);
  const text = decodeUtf8(bytes, 0, end);
  if (end === size) return text;
  // Counting the characters that are left would read them all.
  const rest = `... ${size - end} more ${size - end === 1 ? "byte" : "bytes"}`;
  return {
    [INSPECT]: (_: unknown, options: InspectOptions, inspect: Inspect) =>
      inspect(text, { ...options, maxStringLength: null }) + rest,
  };
}
