// As what kind of module a file runs, and how its relative imports have to end.
import path from "node:path";
import { ts } from "ts-morph";
import { type Manifest, manifestsAbove } from "../../../manifest.js";
import type { ProjectSpec } from "../../../model/project.js";
import { isTypeScript } from "../edit/types.js";
import { forEachNode } from "../find/syntax.js";
import { loadedBy } from "../project/modules.js";
import type { Project } from "../project/project.js";

export type Extension = ProjectSpec["importExtension"];

/** The `package.json` whose `type` holds in a folder. */
export function scopeOf(folder: string): Manifest | undefined {
  return manifestsAbove(folder)[0];
}

export function typeIn(folder: string): unknown {
  return scopeOf(folder)?.fields.type;
}

export function hasImportOrExport({ statements }: ts.SourceFile): boolean {
  return statements.some(
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node) ||
      (ts.canHaveModifiers(node) &&
        ts.getModifiers(node)?.[0]?.kind === ts.SyntaxKind.ExportKeyword),
  );
}

/** What makes Node take a file for a module where no `type` says so. */
function hasModuleSyntax(file: ts.SourceFile): boolean {
  let found = hasImportOrExport(file);
  if (found || !/\bawait\b|import\.meta|\b(let|const|class)\b/.test(file.text)) return found;
  forEachNode(file, (node) => {
    const waits =
      ts.isAwaitExpression(node) ||
      (ts.isForOfStatement(node) && node.awaitModifier !== undefined) ||
      (ts.isVariableDeclarationList(node) && /^await\b/.test(node.getText()));
    found ||= waits && !ts.findAncestor(node, ts.isFunctionLike);
    found ||= ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword;
  });
  return found;
}

/** Whether its ending or its package scope makes a file an ES module. */
export function isDeclaredModule({ fileName }: ts.SourceFile): boolean {
  const format = /\.([cm])[jt]s$/.exec(fileName)?.[1];
  return format ? format === "m" : typeIn(path.dirname(fileName)) === "module";
}

/** Whether Node would run a file, as it is written, as CommonJS. */
export function runsAsCommonJs(file: ts.SourceFile): boolean {
  return !isDeclaredModule(file) && !hasModuleSyntax(file);
}

/** Whether a file takes `require`. TypeScript takes `import`, which its compiler turns into that. */
export function isCommonJs(file: ts.SourceFile): boolean {
  return !isTypeScript(file) && runsAsCommonJs(file);
}

/** How a file ends the specifiers that go the way that ours will. One that is spelled out outweighs the rest. */
function endingIn(
  { modules }: Project,
  file: ts.SourceFile,
  target: RegExp,
): Extension | undefined {
  const { imports, requires } = loadedBy(file);
  const endings = (isCommonJs(file) ? requires : imports)
    .filter((text) => text.startsWith(".") && target.test(modules.resolve(text, file) ?? ".js"))
    .map((text) => /\.[cm]?([jt]s)x?$|\.(vue|svelte|astro|json|s?css|less|svg|png)$/.exec(text))
    .flatMap((found): Extension[] =>
      found?.[2] ? [] : [found ? (`.${found[1]}` as Extension) : ""],
    );
  return endings.find(Boolean) ?? endings[0];
}

/** How a file has to end its import of JavaScript. The whole name is right for every loader. */
export function javaScriptEnding(project: Project, file: ts.SourceFile): Extension {
  if (isCommonJs(file)) {
    const kin = project.sources.filter(
      (one) => path.extname(one.fileName) === path.extname(file.fileName),
    );
    for (const one of [file, ...kin]) {
      const ending = isCommonJs(one) ? endingIn(project, one, /./) : undefined;
      if (ending !== undefined) return ending && ".js";
    }
  }
  const isElided = isTypeScript(file) && isDeclaredModule(file);
  return endingIn(project, file, /./) === "" && !isElided && !file.fileName.endsWith(".mjs")
    ? ""
    : ".js";
}

/** How a file has to end its import of TypeScript, if it or another under the same rules shows that. */
export function typeScriptEnding(project: Project, file: ts.SourceFile): Extension | undefined {
  const isTyped = /(?<!\.d)\.[cm]?tsx?$/;
  const own = endingIn(project, file, isTyped);
  // An import of types alone is dropped, and so shows nothing where Node loads the rest.
  if (own || (own === "" && !isDeclaredModule(file))) return own;
  const rulesOf = (one: ts.SourceFile): string => {
    const name = path.resolve(one.fileName);
    return [
      isDeclaredModule(one),
      project.layout.isTest(name),
      project.builds.of(name)[0]?.file,
    ].join();
  };
  const rules = rulesOf(file);
  const kin = project.sources.filter((one) => isTypeScript(one) && rulesOf(one) === rules);
  const endings = kin.flatMap((one) => endingIn(project, one, isTyped) ?? []);
  const spelled = endings.filter(Boolean);
  return 2 * spelled.length >= endings.length ? spelled[0] : "";
}
