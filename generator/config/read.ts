import fs from "node:fs";
import path from "node:path";
import { ConfigError, locator } from "./problems.js";

export const MAX_FILE_BYTES = 1024 * 1024;
export const DEFAULT_CONFIG = "smallgen.config.json";
/** For a project whose tools take every `*.config.*` for code. */
export const PLAIN_CONFIG = "smallgen.json";

export function encodingOf(bytes: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even with no mark.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] && bytes[1] === 0)) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1])) return "utf-16be";
  return "utf-8";
}

/** At most one byte past the limit, so that a huge file or an endless device is refused at once. */
function readBounded(file: string, limit: number): Uint8Array {
  const bytes = new Uint8Array(limit + 1);
  const handle = fs.openSync(file, "r");
  try {
    let size = 0;
    for (let count = 1; count > 0 && size < bytes.length; size += count) {
      count = fs.readSync(handle, bytes, size, bytes.length - size, null);
    }
    return bytes.subarray(0, size);
  } finally {
    fs.closeSync(handle);
  }
}

/** The text of a JSON file, from UTF-8 or UTF-16. In errors, `label` is its name and `what` its kind. */
export function readJsonText(file: string, label: string, what: string, limit: number): string {
  let bytes: Uint8Array;
  try {
    bytes = readBounded(file, limit);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = { ENOENT: "no such file", EISDIR: "it is a folder" }[code ?? ""] ?? message;
    throw new ConfigError(label, [{ message: `cannot read the ${what}: ${reason}.` }]);
  }
  if (bytes.length > limit) {
    const message = `the ${what} is larger than the limit of ${limit / 2 ** 20} MiB.`;
    throw new ConfigError(label, [{ message }]);
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, "");
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const message = `this is not valid ${encoding.toUpperCase()}. Save the ${what} as UTF-8.`;
    throw new ConfigError(label, [{ ...locator(text)(text.indexOf("\ufffd")), message }]);
  }
}

export function readConfigText(file: string, label: string): string {
  return readJsonText(file, label, "config", MAX_FILE_BYTES);
}

/** The config of the project in `folder`. Another tool's `config.json` does not count. */
export function findConfig(folder: string): string | undefined {
  const own = path.join(folder, DEFAULT_CONFIG);
  if (fs.existsSync(own)) return own;
  return ["config.json", PLAIN_CONFIG].map((name) => path.join(folder, name)).find(isConfig);
}

function isConfig(file: string): boolean {
  try {
    // By text, so that a config with a syntax error is still found and reported.
    return /"containers"\s*:/.test(readConfigText(file, file));
  } catch {
    return false;
  }
}
