import jsonc, { type Node, type ParseError } from "jsonc-parser";
import {
  ConfigError,
  describePath,
  locator,
  type Path,
  type Problem,
  quote,
  type Report,
} from "./problems.js";

export const MAX_DEPTH = 16;

/** A parsed config, which collects problems and knows where each value was written. */
export interface Document {
  value: unknown;
  report: Report;
  /** Throws a ConfigError with every problem reported so far, if there is one. */
  finish(): void;
}

/** Where the text nests too deep. The parser recurses, so this is checked before it runs. */
function findTooDeep(text: string): number | undefined {
  const scanner = jsonc.createScanner(text, true);
  const closers: string[] = [];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === "{" || first === "[") closers.push(first === "{" ? "}" : "]");
    else if (first === closers.at(-1)) closers.pop();
    if (closers.length > MAX_DEPTH) return scanner.getTokenOffset();
  }
  return undefined;
}

/** Advice for a token that JSON lacks, by how it starts. */
const HINTS: [RegExp, string][] = [
  [/^```/, " Remove the Markdown fence around the config."],
  [/^(NaN|Infinity|undefined)$/, " JSON has no such value."],
  [/^[\p{Zs}\p{Cf}]/u, " Replace this invisible character with a plain space."],
  [/^['‘’“”a-z$]/i, ' Keys and text take straight double quotes (").'],
];

function describeSyntaxError(text: string, { error, offset, length }: ParseError): string {
  const what = jsonc
    .printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const token = text.slice(offset, offset + length);
  const hint = HINTS.find(([start]) => start.test(token))?.[1] ?? "";
  return `not valid JSON: ${what} at ${token ? quote(token) : "the end"}.${hint}`;
}

function reportRepeatedKeys(node: Node, path: Path, add: (at: number, text: string) => void): void {
  const seen = new Set<string>();
  node.children?.forEach((child, index) => {
    if (node.type === "array") return reportRepeatedKeys(child, [...path, index], add);
    const [key, value] = child.children as [Node, Node];
    const here = [...path, key.value];
    if (seen.has(key.value)) add(key.offset, `${describePath(here)}: this key is repeated.`);
    seen.add(key.value);
    reportRepeatedKeys(value, here, add);
  });
}

/** The node at `path`, or the nearest one above it. Of repeated keys the last counts. */
function nodeAt(root: Node, path: Path): Node {
  let node = root;
  for (const step of path) {
    const child =
      node.type === "array"
        ? node.children?.[step as number]
        : node.children?.findLast((pair) => pair.children?.[0]?.value === step)?.children?.[1];
    if (!child) break;
    node = child;
  }
  return node;
}

/** Parses JSON with comments and trailing commas. `label` names the file in errors. */
export function parseDocument(text: string, label: string): Document {
  const locate = locator(text);
  const problems: Problem[] = [];
  const add = (offset: number, message: string): void =>
    void problems.push({ ...locate(offset), message });
  const finish = (): void => {
    problems.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
    if (problems.length > 0) throw new ConfigError(label, problems);
  };

  const tooDeep = findTooDeep(text);
  if (tooDeep !== undefined) add(tooDeep, `nested deeper than the limit of ${MAX_DEPTH} levels.`);
  finish();

  const errors: ParseError[] = [];
  const root = jsonc.parseTree(text, errors, { allowTrailingComma: true })!;
  // One slip sets off several errors, so only the first on each line is worth reading.
  for (const error of errors) {
    if (locate(error.offset).line === problems.at(-1)?.line) continue;
    add(error.offset, describeSyntaxError(text, error));
  }
  finish();

  reportRepeatedKeys(root, [], add);
  const report: Report = (path, message, part) => {
    // Finding a key is linear, so a flood of problems is cut short.
    if (problems.length >= 1000) finish();
    const node = nodeAt(root, path);
    const { offset } = part === "key" ? node.parent! : node;
    add(offset, path.length > 0 ? `${describePath(path)}: ${message}` : message);
  };
  return { value: jsonc.getNodeValue(root), report, finish };
}
