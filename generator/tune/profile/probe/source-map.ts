// Keeps a module's source map true when text is put into its lines. A loader such as tsx writes
// all the code on one line, so that a wrong column would give a wrong line in a stack trace.
import { fileURLToPath, pathToFileURL, URL } from "node:url";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { Buffer } from "node:buffer";
import { readFileSync } from "../../probe/files.js";

/** Text of this length goes in at a line and a column, counted from 1. */
export interface Insertion {
  line: number;
  column: number;
  length: number;
}

export interface MapJson {
  mappings: string;
  sources: (string | null)[];
  sourceRoot?: string;
}

const COMMENT = "//# sourceMappingURL=";

/** What the comment at the end of some code names as its source map. */
export function mapUrlIn(code: string): string | undefined {
  const at = code.lastIndexOf(COMMENT);
  if (at < 0) return undefined;
  return /^([^\s'"`]+)\s*(\/\/.*\s*)*$/.exec(code.slice(at + COMMENT.length))?.[1];
}

/** The map that a file names, and the address that its sources are relative to. */
export function readMap(file: string, url: string): { json: MapJson; base: string } {
  if (url.startsWith("data:")) {
    const data = url.slice(url.indexOf(",") + 1);
    const isBase64 = /^[^,]*;base64,/.test(url);
    const text = isBase64 ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
    return { json: JSON.parse(text), base: pathToFileURL(file).href };
  }
  const base = new URL(url, pathToFileURL(file)).href;
  return { json: JSON.parse(readFileSync(fileURLToPath(base), "utf8")), base };
}

function shifted(mappings: string, insertions: Insertion[]): string {
  const lines = decode(mappings);
  let next = 0;
  for (const [index, segments] of lines.entries()) {
    while (insertions[next] && insertions[next]!.line <= index) next++;
    let shift = 0;
    for (const segment of segments) {
      for (let one; (one = insertions[next])?.line === index + 1; next++) {
        if (one!.column > segment[0] + 1) break;
        shift += one!.length;
      }
      segment[0] += shift;
    }
  }
  return encode(lines);
}

/** Gives `code` an inline map that allows for the insertions. One that cannot be read stays. */
export function withShiftedMap(
  code: string,
  file: string,
  url: string,
  insertions: Insertion[],
): string {
  try {
    const { json, base } = readMap(file, url);
    json.mappings = shifted(json.mappings, insertions);
    if (!url.startsWith("data:")) {
      json.sources = json.sources.map(
        (one) => new URL(`${json.sourceRoot ?? ""}${one}`, base).href,
      );
      delete json.sourceRoot;
    }
    const data = Buffer.from(JSON.stringify(json)).toString("base64");
    const at = code.lastIndexOf(url);
    return `${code.slice(0, at)}data:application/json;base64,${data}${code.slice(at + url.length)}`;
  } catch {
    return code;
  }
}
