// How much code a change adds.
import { ts } from "ts-morph";
import { toJavaScript } from "../../../render/javascript.js";
import { counted } from "../../words.js";
import { forEachNode } from "../find/syntax.js";
import type { State } from "../home.js";
import { parse } from "../locate/expressions.js";
import type { Layout } from "../project/layout.js";

/** What a minifier leaves of a local name, with the space that it may need. */
const SHORT_NAME = 1.3;

function linesIn(text: string): number {
  return text.split(/\r\n?|\n/).length - 1;
}

/** About the bytes that a minifier leaves of a module: its tokens, with short local names. */
function minifiedBytes(file: string, text: string): number {
  if (/\.d\.[cm]?ts$/.test(file)) return 0;
  const code = /ts$/.test(file) ? toJavaScript(text, "esm").code : text;
  const compilerOptions = { target: ts.ScriptTarget.ESNext, removeComments: true };
  const source = parse("module.js", ts.transpile(code, compilerOptions));
  const statements = source.statements.filter(
    (one) => !ts.isImportDeclaration(one) && !ts.isExportDeclaration(one),
  );
  const [locals, names] = [new Set<string>(), [] as string[]];
  forEachNode(source, (node) => {
    if (!ts.isIdentifier(node)) return;
    const { parent } = node;
    const isNamed = (parent as ts.NamedDeclaration).name === node;
    const isMember =
      ts.isPropertyAccessExpression(parent) ||
      ts.isClassElement(parent) ||
      ts.isObjectLiteralElement(parent);
    if (isNamed && isMember) return;
    if (isNamed) locals.add(node.text);
    if (!ts.isImportSpecifier(parent) && !ts.isExportSpecifier(parent)) names.push(node.text);
  });
  const printed = statements.map((one) => one.getText().replace(/\s|^export /g, "")).join("");
  const local = names.filter((name) => locals.has(name));
  return printed.length - local.join("").length + SHORT_NAME * local.length;
}

/** What is written besides the sources. */
export function otherFiles(layout: Layout, { settings, outputs }: State): string[] {
  return [
    ...settings.map(({ path }) => layout.shown(path)),
    ...outputs.flatMap(({ plan: { missing, stale, outDir } }) => {
      const count = missing.length + stale.length;
      return count > 0 ? `${counted(count, "generated file")} in ${layout.shown(outDir)}` : [];
    }),
  ];
}

/** As in "5 files and 412 lines, about 3.1 kB in a minified bundle". */
export function additionsOf({ sources, settings, outputs }: State): string {
  const generated = outputs.flatMap(({ plan: { missing, stale, replaced } }) =>
    [...missing, ...stale].map((file) => ({ ...file, before: replaced.get(file.path) })),
  );
  const all = [
    ...generated,
    ...settings.map(({ text, stored }) => ({ text, before: stored?.text })),
    ...sources.map(({ text, file }) => ({ text, before: file.text })),
  ];
  const files = all.filter(({ before }) => before === undefined).length;
  const lines = all.reduce(
    (sum, { text, before = "" }) => sum + linesIn(text) - linesIn(before),
    0,
  );
  const bytes = generated.reduce(
    (sum, { path, text, before = "" }) =>
      sum + minifiedBytes(path, text) - minifiedBytes(path, before),
    0,
  );
  const kB = (Math.max(bytes, 0) / 1000).toFixed(1);
  return `${counted(files, "file")} and ${counted(Math.max(lines, 0), "line")}, about ${kB} kB in a minified bundle`;
}
