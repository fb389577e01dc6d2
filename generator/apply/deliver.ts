import { type Plan, WriteError } from "../disk/plan.js";
import { counted } from "../words.js";
import type { ConfigFile } from "./edit/config-file.js";
import type { EditedSource } from "./edit/sources.js";
import type { Layout } from "./project/layout.js";
import { readTextFile } from "./project/text-file.js";
import type { Checked } from "./rehearse.js";
import { diffText } from "./text.js";
import type { Rewrite } from "./write.js";

function rewriteOf({ path: file, file: source, text }: EditedSource): Rewrite {
  const stored = readTextFile(file);
  if (stored.text !== source.text)
    throw new WriteError(`${file} changed while apply was running. Run it again.`);
  return { path: file, before: stored.bytes, after: stored.encode(text) };
}

/** What `writeAll` takes. */
export function rewritesFor(
  { path, stored }: ConfigFile,
  checked: Checked,
): [config: Rewrite[], generated: Plan, sources: Rewrite[]] {
  const { sources, configText, output } = checked;
  const after = stored?.encode(configText) ?? Buffer.from(configText);
  const config = configText === stored?.text ? [] : [{ path, before: stored?.bytes, after }];
  return [config, output.plan, sources.map(rewriteOf)];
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
