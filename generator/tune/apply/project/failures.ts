import path from "node:path";
import type { ts } from "ts-morph";
import { printable } from "../../words.js";

/** The files on which the analysis broke down. Each costs only the sites that it touches. */
export class Failures {
  /** The error's message, by the file's absolute path. */
  readonly messages = new Map<string, string>();

  note(fileName: string, error: unknown): void {
    const file = path.resolve(fileName);
    const message = error instanceof Error ? error.message : String(error);
    if (!this.messages.has(file)) this.messages.set(file, printable(message, 100));
  }

  /** Gives what `work` does, or nothing if that throws. */
  guard<T>(file: ts.SourceFile, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.note(file.fileName, error);
      return undefined;
    }
  }
}
