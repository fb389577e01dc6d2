import { asciiLowercase, asciiUppercase } from "../text/ascii.js";
import type { List } from "../lists/types.js";
import { checkSlice, type ReadableSlice, setAll, type WritableSlice } from "./types.js";

function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0c || byte === 0x0d;
}

/** Whether every byte is from 0 to 127. */
export function isAscii(bytes: ReadableSlice<number>): boolean {
  for (const byte of bytes) if ((byte & 0x7f) !== byte) return false;
  return true;
}

export function equalsIgnoreAsciiCase(bytes: ReadableSlice<number>, other: List<number>): boolean {
  checkSlice(bytes, "equalsIgnoreAsciiCase");
  checkSlice(other, "equalsIgnoreAsciiCase");
  if (other.length !== bytes.length) return false;
  let i = 0;
  for (const byte of other) {
    if (asciiLowercase(byte) !== asciiLowercase(bytes.getUnchecked(i++))) return false;
  }
  return true;
}

export function makeAsciiUppercase(bytes: WritableSlice<number>): void {
  checkSlice(bytes, "makeAsciiUppercase");
  setAll(bytes, bytes.slice().map(asciiUppercase));
}

export function makeAsciiLowercase(bytes: WritableSlice<number>): void {
  checkSlice(bytes, "makeAsciiLowercase");
  setAll(bytes, bytes.slice().map(asciiLowercase));
}

/** The bytes without the spaces, tabs, line feeds, form feeds and returns at either end. */
export function trimAscii(bytes: ReadableSlice<number>): number[] {
  checkSlice(bytes, "trimAscii");
  let start = 0;
  let end = bytes.length;
  while (start < end && isSpace(bytes.getUnchecked(start))) start++;
  while (start < end && isSpace(bytes.getUnchecked(end - 1))) end--;
  return bytes.slice(start, end);
}
