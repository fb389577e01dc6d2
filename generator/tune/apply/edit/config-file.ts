import fs from "node:fs";
import path from "node:path";
import jsonc from "jsonc-parser";
import { loadConfig } from "../../../config/load.js";
import { fileKey } from "../../../config/names.js";
import { DEFAULT_CONFIG, findConfig, PLAIN_CONFIG, readConfigText } from "../../../config/read.js";
import type { ProjectSpec } from "../../../model/project.js";
import { type LeanEntry, type LeanKind, leanName } from "../../sizing/lean.js";
import type { LeanNames } from "../find/makers.js";
import { lintConfig } from "../project/linter.js";
import { lineEndAt, readTextFile, type TextFile } from "../project/text-file.js";

/** `text` with entries at the end of its `containers`. Its comments stay beside what they were beside. */
function withEntries(text: string, entries: string[]): string {
  if (entries.length === 0) return text;
  const list = jsonc.findNodeAtLocation(jsonc.parseTree(text, [], { allowTrailingComma: true })!, [
    "containers",
  ])!;
  const last = list.children!.at(-1);
  const end = last ? last.offset + last.length : list.offset + 1;
  const close = list.offset + list.length - 1;
  const insert = (offset: number, content: string): jsonc.Edit => ({ offset, length: 0, content });
  const lastBreak = /(\r\n?|\n)[ \t]*$/.exec(text.slice(end, close));
  if (!lastBreak)
    return jsonc.applyEdits(text, [insert(end, (last ? ", " : "") + entries.join(", "))]);

  const hasComma = jsonc.stripComments(text.slice(end, close)).includes(",");
  const indentAt = (offset: number): string =>
    /(?<=^|[\r\n])[ \t]*(?=.*$)/.exec(text.slice(0, offset))![0];
  const start = lineEndAt(text, end) + (last ? indentAt(last.offset) : `${indentAt(close)}  `);
  const lines = entries.map((entry) => start + entry).join(",") + (hasComma ? "," : "");
  const withLines = jsonc.applyEdits(text, [insert(end + lastBreak.index, lines)]);
  return last && !hasComma ? jsonc.applyEdits(withLines, [insert(end, ",")]) : withLines;
}

/** The config that is there, or the text of the one that will be made. */
export class ConfigFile {
  readonly path: string;
  /** Absent if the file is new. */
  readonly stored: TextFile | undefined;
  readonly spec: ProjectSpec;
  private readonly label: string;
  private readonly text: string;

  /** Where the config is, or is to go. */
  static locate(root: string, given: string | undefined): string {
    if (given !== undefined) return path.resolve(root, given);
    const isLinted = /\*\.config\.\*["'`]/.test(lintConfig(root) ?? "");
    const isPlain = isLinted && !fs.existsSync(path.join(root, PLAIN_CONFIG));
    return findConfig(root) ?? path.join(root, isPlain ? PLAIN_CONFIG : DEFAULT_CONFIG);
  }

  /** @throws ConfigError if the file is there and is no valid config. */
  static open(file: string, label: string): ConfigFile | undefined {
    if (!fs.existsSync(file)) return undefined;
    return new ConfigFile(file, label, readConfigText(file, label), readTextFile(file));
  }

  constructor(file: string, label: string, text: string, stored?: TextFile) {
    this.path = file;
    this.label = label;
    this.text = text;
    this.stored = stored;
    this.spec = this.load(text);
  }

  /** The lean kinds that it has, by their names. */
  get leanNames(): LeanNames {
    const lean = this.spec.classes.filter(({ kind }) => kind.startsWith("Lean"));
    return new Map(lean.map(({ name, kind }) => [name, kind as LeanKind]));
  }

  get entries(): LeanEntry[] {
    return this.spec.classes.flatMap((one) => {
      if (one.kind === "Embedded" || !this.leanNames.has(one.name)) return [];
      const { kind, capacity, elements } = one;
      return {
        kind,
        capacity,
        ...(kind === "LeanArray" && { element: elements[0]!.id }),
      } as LeanEntry;
    });
  }

  /** The name that the index has for a lean kind, or will have. */
  nameOf(entry: LeanEntry): string {
    const element = "element" in entry ? entry.element : undefined;
    const { classes } = this.spec;
    const present = classes.find(
      (one) =>
        one.kind === entry.kind &&
        one.capacity === entry.capacity &&
        one.elements[0]?.id === element,
    );
    let name = leanName(entry);
    while (classes.some((one) => fileKey(one.name) === fileKey(name))) name += "_";
    return present?.name ?? name;
  }

  /** Its text with the entries that it lacks, and what that text asks for. */
  with(entries: LeanEntry[]): { text: string; spec: ProjectSpec } {
    const byName = new Map(entries.map((entry) => [this.nameOf(entry), entry]));
    const lacking = [...byName].filter(([name]) => !this.leanNames.has(name));
    const written = lacking.map(([name, entry]) =>
      JSON.stringify(name === leanName(entry) ? name : { ...entry, name }),
    );
    const text = withEntries(
      this.text,
      written.sort(new Intl.Collator("en", { numeric: true }).compare),
    );
    return { text, spec: text === this.text ? this.spec : this.load(text) };
  }

  private load(text: string): ProjectSpec {
    return loadConfig(text, path.dirname(this.path), this.label);
  }
}
