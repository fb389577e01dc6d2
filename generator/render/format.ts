import path from "node:path";
import type { Options } from "prettier";
import { asComment, firstLine, PRAGMA } from "../header.js";
import type { ProjectSpec } from "../model/project.js";
import type { OutputFile } from "./modules.js";
import { loadPrettier, type Prettier, prettierUser, resolvePlugin } from "./prettier.js";

/** A JavaScript project may name one of these for all files, but our declarations need another. */
const JAVASCRIPT_PARSERS = ["babel", "babel-flow", "flow", "acorn", "espree", "meriyah", "oxc"];

/** Options that would leave some or all of a file unformatted, or write above our header. */
const WHOLE_FILE = {
  requirePragma: false,
  insertPragma: false,
  checkIgnorePragma: false,
  rangeStart: 0,
  rangeEnd: Infinity,
};

type Formatted = Pick<ProjectSpec, "root" | "header">;

/** Formats the files of one run, each as the Prettier config at its place asks. */
export class Formatter {
  private readonly prettier: Prettier;
  private readonly project: Formatted;
  private readonly plugins = new Map<string, string>();
  private readonly onFailure: ((problem: string) => void) | undefined;

  /** With `onFailure`, a config or a plugin that cannot be used is left out, and is no error. */
  static async open(project: Formatted, onFailure?: (problem: string) => void): Promise<Formatter> {
    const prettier = await loadPrettier(project.root);
    await prettier.clearConfigCache();
    return new Formatter(prettier, project, onFailure);
  }

  private constructor(prettier: Prettier, project: Formatted, onFailure: Formatter["onFailure"]) {
    this.prettier = prettier;
    this.project = project;
    this.onFailure = onFailure;
  }

  /** The file's final text, with the header on it. */
  format(file: OutputFile): Promise<OutputFile> {
    return this.withOptions(file.path, (options) => this.formatWith(file, options));
  }

  /** A user's file after an edit, formatted if the project has Prettier and the file was so before. */
  async tidy(file: string, before: string | undefined, after: string): Promise<string> {
    const config = await this.prettier.resolveConfigFile(file).catch(() => null);
    if (!config && !prettierUser(this.project.root)) return after;
    const tidied = this.withOptions(file, async (options) => {
      const isKept = before === undefined || (await this.prettier.check(before, options));
      return isKept ? this.prettier.format(after, options) : after;
    });
    return tidied.catch(() => after);
  }

  /** With Prettier's defaults, whatever the project's config says. */
  formatPlainly(file: OutputFile): Promise<OutputFile> {
    return this.formatWith(file, { filepath: file.path });
  }

  private async withOptions<T>(
    filepath: string,
    work: (options: Options) => Promise<T>,
  ): Promise<T> {
    let options: Options = { filepath };
    try {
      options = await this.optionsFor(filepath).catch((error) => {
        throw new Error(`cannot read the Prettier config: ${error.message}`);
      });
      return await work(options);
    } catch (error) {
      if (!this.onFailure) throw error;
      this.onFailure((error as Error).message);
      return work({ ...options, plugins: [], parser: undefined }).catch(() => work({ filepath }));
    }
  }

  private async formatWith(file: OutputFile, options: Options): Promise<OutputFile> {
    const body = await this.print(file.text, options);
    const comment = asComment(this.project.header);
    const note = comment && (await this.print(comment, options));

    // After formatting, so that no plugin can move it. Prettier looks for its pragma only on top.
    const lineEnd = /\r\n?|\n/.exec(body)?.[0] ?? "\n";
    const pragma = options.insertPragma && !options.requirePragma ? PRAGMA + lineEnd + lineEnd : "";
    const text = pragma + firstLine(file.path) + lineEnd + note + lineEnd + body;
    return { path: file.path, text };
  }

  private async print(text: string, options: Options): Promise<string> {
    try {
      return await this.prettier.format(text, { ...options, ...WHOLE_FILE });
    } catch (error) {
      const name = path.basename(options.filepath!);
      throw new Error(
        `Prettier failed on ${name}. Check its config and plugins: ${(error as Error).message}`,
        { cause: error },
      );
    }
  }

  private async optionsFor(filepath: string): Promise<Options> {
    const options = { ...(await this.prettier.resolveConfig(filepath, { editorconfig: true })) };
    if (/ts$/.test(filepath) && JAVASCRIPT_PARSERS.includes(options.parser as string)) {
      delete options.parser;
    }
    const plugins: Options["plugins"] = [];
    for (const plugin of options.plugins ?? []) {
      plugins.push(typeof plugin === "string" ? await this.findPlugin(plugin, filepath) : plugin);
    }
    return { ...options, plugins, filepath };
  }

  private async findPlugin(name: string, filepath: string): Promise<string> {
    const { root } = this.project;
    const folder = path.dirname((await this.prettier.resolveConfigFile(filepath)) ?? filepath);
    const key = `${folder}\0${name}`;
    if (!this.plugins.has(key)) {
      this.plugins.set(key, resolvePlugin(name, [folder, root], this.prettier));
    }
    return this.plugins.get(key)!;
  }
}
