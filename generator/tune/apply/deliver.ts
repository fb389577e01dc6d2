import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { type Plan, WriteError } from "../../disk/plan.js";
import type { EditedSource } from "./edit/sources.js";
import type { Setting, State } from "./home.js";
import type { Layout } from "./project/layout.js";
import { readTextFile } from "./project/text-file.js";
import type { Rewrite } from "./write.js";

function rewriteOf({ path, stored, text }: Setting): Rewrite {
  return { path, before: stored?.bytes, after: stored?.encode(text) ?? Buffer.from(text) };
}

function reread({ path, file, text }: EditedSource): Setting {
  const stored = readTextFile(path);
  if (stored.text !== file.text)
    throw new WriteError(`${path} changed while apply was running. Run it again.`);
  return { path, stored, text };
}

/** What `writeAll` takes. */
export function rewritesFor({
  sources,
  settings,
  outputs,
}: State): [settings: Rewrite[], generated: Plan[], sources: Rewrite[]] {
  return [
    settings.map(rewriteOf),
    outputs.map(({ plan }) => plan),
    sources.map(reread).map(rewriteOf),
  ];
}

/** The unified diff of the sources and the settings. */
export function diffOf(layout: Layout, { sources, settings }: State): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  function diff(file: string, before: string | undefined, after: string): string {
    const name = layout.shown(file);
    const old = before === undefined ? "/dev/null" : `a/${name}`;
    return createTwoFilesPatch(
      old,
      `b/${name}`,
      before ?? "",
      after,
      undefined,
      undefined,
      options,
    );
  }
  return [
    ...sources.map(({ path, file, text }) => diff(path, file.text, text)),
    ...settings.map(({ path, stored, text }) => diff(path, stored?.text, text)),
  ].join("");
}
