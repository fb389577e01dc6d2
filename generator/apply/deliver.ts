import ignore from "ignore";
import { readManifest } from "../manifest.js";
import { WriteError } from "../disk/plan.js";
import { counted } from "../words.js";
import type { ConfigFile } from "./edit/config-file.js";
import type { EditedSource } from "./edit/sources.js";
import type { Layout } from "./project/layout.js";
import { readTextFile } from "./project/text-file.js";
import type { Checked } from "./rehearse.js";
import { diffText } from "./text.js";
import { type Rewrite, writeAll } from "./write.js";

function rewriteOf({ path: file, file: source, text }: EditedSource): Rewrite {
  const stored = readTextFile(file);
  if (stored.text !== source.text)
    throw new WriteError(`${file} changed while apply was running. Run it again.`);
  return { path: file, before: stored.bytes, after: stored.encode(text) };
}

export function writeChanges({ path, stored }: ConfigFile, checked: Checked): void {
  const { sources, configText, output } = checked;
  const after = stored?.encode(configText) ?? Buffer.from(configText);
  const config = configText === stored?.text ? [] : [{ path, before: stored?.bytes, after }];
  writeAll(config, output.plan, sources.map(rewriteOf));
}

/** The diff of the sources and the config. */
export function diffOf(
  layout: Layout,
  config: ConfigFile,
  { sources, configText }: Checked,
): string {
  const diffs = sources.map(({ path, file, text }) =>
    diffText(layout.shown(path), file.text, text),
  );
  if (configText !== config.stored?.text) {
    diffs.push(diffText(layout.shown(config.path), config.stored?.text, configText));
  }
  return diffs.join("");
}

/** What is written besides the sources. */
export function otherFiles(
  layout: Layout,
  config: ConfigFile,
  { configText, output }: Checked,
): string[] {
  const { missing, stale, outDir } = output.plan;
  const count = missing.length + stale.length;
  return [
    ...(configText === config.stored?.text ? [] : [layout.shown(config.path)]),
    ...(count > 0 ? [`${counted(count, "generated file")} in ${layout.shown(outDir)}`] : []),
  ];
}

/** A package that publishes an edited file has to publish what that now imports. */
export function publishingWarnings(layout: Layout, { sources, output }: Checked): string[] {
  const { files } = readManifest(layout.root)?.fields ?? {};
  if (!Array.isArray(files)) return [];
  const patterns = files.map((pattern) => String(pattern).replace(/^(!?)(\.?\/)?/, "$1/"));
  const published = ignore({ allowRelativePaths: true }).add(patterns);
  const isPublished = ({ path }: { path: string }): boolean =>
    published.ignores(layout.shown(path));
  const index = output.files.find(({ path }) => /index\.[jt]s$/.test(path))!;
  if (!sources.some(isPublished) || isPublished(index)) return [];
  return [
    `add "${layout.shown(output.plan.outDir)}" to "files" in package.json, or it will not be published.`,
  ];
}
