import { unitAt } from "./utf8.js";

/** The code of `text` if it is one ASCII character, or -1. */
export function asciiCodeOf(text: unknown): number {
  const code = typeof text === "string" && text.length === 1 ? unitAt(text, 0) : 0x80;
  return code < 0x80 ? code : -1;
}

/** Whether `text` is a string that is quicker to read twice than to encode. */
export function isShortAscii(text: unknown): text is string {
  if (typeof text !== "string" || text.length > 8) return false;
  for (let i = 0; i < text.length; i++) if (unitAt(text, i) >= 0x80) return false;
  return true;
}

export function asciiUppercase(byte: number): number {
  return byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte;
}

export function asciiLowercase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}
