import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { encodingOf } from "../../../config/read.js";

/** A file of the user's, as text that can be turned back into the very same bytes. */
export interface TextFile {
  bytes: Buffer;
  /** Without the byte-order mark. */
  text: string;
  encode(text: string): Buffer;
}

type Codec = [decode: (bytes: Buffer) => string, encode: (text: string) => Buffer];

function codec(name: BufferEncoding): Codec {
  return [(bytes) => bytes.toString(name), (text) => Buffer.from(text, name)];
}

function codecFor(bytes: Buffer): Codec {
  const encoding = bytes.length % 2 === 0 ? encodingOf(bytes) : "utf-8";
  // Latin-1 keeps the bytes of any code page, and what an edit adds is ASCII.
  if (encoding === "utf-8") return codec(isUtf8(bytes) ? "utf8" : "latin1");
  const [decode, encode] = codec("utf16le");
  if (encoding === "utf-16le") return [decode, encode];
  return [(all) => decode(Buffer.from(all).swap16()), (text) => encode(text).swap16()];
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The mode is asked too, since root may write to anything. */
export function isReadOnly(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return (fs.statSync(file).mode & 0o222) === 0;
  } catch {
    return true;
  }
}

export function readTextFile(file: string): TextFile {
  const bytes = fs.readFileSync(file);
  const [decode, encode] = codecFor(bytes);
  const whole = decode(bytes);
  const mark = /^(\ufeff|\xef\xbb\xbf)*/.exec(whole)![0];
  return { bytes, text: whole.slice(mark.length), encode: (text) => encode(mark + text) };
}

/** The end of the line before the one that `offset` is in, or else of that line. */
export function lineEndAt(text: string, offset: number): string {
  const ends = text.slice(0, offset).match(/\r\n?|\n/g);
  return ends?.at(-1) ?? /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}
