import path from "node:path";
import { ts } from "ts-morph";
import { manifestsAbove } from "../../config/manifest.js";
import type { ProjectSpec } from "../../model/project.js";
import type { Edit } from "../../text-edits.js";
import { forEachNode, memoized } from "../find/syntax.js";
import type { Project } from "../project/project.js";
import { addImport } from "./import-place.js";
import { extensionIn, isCommonJs, runsAsCommonJs, specifierIn, styleOf } from "./style.js";

type Bindings = readonly (ts.ImportSpecifier | ts.BindingElement)[];

/** The names that a file takes from the index in `outDir`, if it has a list of them that can grow. */
function bindingsFrom(file: ts.SourceFile, outDir: string): Bindings {
  const lists = file.statements.flatMap((statement): Bindings[] => {
    const specifier = specifierIn(statement)?.text.replace(/\/index(\.[jt]s)?$/, "");
    if (!specifier?.startsWith(".") || path.resolve(file.fileName, "..", specifier) !== outDir)
      return [];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    if (clause?.namedBindings && ts.isNamedImports(clause.namedBindings)) {
      return clause.phaseModifier ? [] : [clause.namedBindings.elements];
    }
    const [first, second] = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [];
    if (!first || second || !ts.isObjectBindingPattern(first.name)) return [];
    return first.name.elements.some((one) => one.dotDotDotToken) ? [] : [first.name.elements];
  });
  return lists.find((list) => list.length > 0) ?? [];
}

/** How often each name is declared in a file. A name that is only used is there with 0. */
function declarationCounts(file: ts.SourceFile): Map<string, number> {
  const counts = new Map<string, number>();
  forEachNode(file, (node) => {
    if (!ts.isIdentifier(node)) return;
    const declares =
      (node.parent as ts.NamedDeclaration).name === node &&
      !ts.isPropertyAccessExpression(node.parent);
    counts.set(node.text, (counts.get(node.text) ?? 0) + Number(declares));
  });
  return counts;
}

const usualExtensions = new WeakMap<Project, (ending: string) => ReturnType<typeof extensionIn>>();

/** How the project's other files of this file's type end their imports. */
function usualExtension(project: Project, file: ts.SourceFile): ReturnType<typeof extensionIn> {
  const usual =
    usualExtensions.get(project) ??
    memoized((ending: string) =>
      extensionIn(project.sources.filter((one) => path.extname(one.fileName) === ending)),
    );
  usualExtensions.set(project, usual);
  return usual(path.extname(file.fileName));
}

function indexSpecifier(project: Project, file: ts.SourceFile, output: ProjectSpec): string {
  const usual = extensionIn([file]) ?? usualExtension(project, file) ?? output.importExtension;
  // An ES module that is not compiled is found only by its whole name.
  const isExact = output.language === "js" && (usual === ".ts" || file.fileName.endsWith(".mjs"));
  const relative = path.relative(path.dirname(file.fileName), path.join(output.outDir, "index"));
  const specifier = relative.replaceAll(path.sep, "/") + (isExact ? ".js" : usual);
  return specifier.startsWith("../") ? specifier : `./${specifier}`;
}

/** A string literal of ASCII alone, which any encoding can hold. */
function quoted(text: string, quote: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return quote + text.replace(/[^ -~]|["'\\]/g, escape) + quote;
}

/** The edit that gives a file the generated `names`, if it lacks any, and what it calls each. */
export function importing(
  project: Project,
  file: ts.SourceFile,
  names: string[],
  output: ProjectSpec,
): { edits: Edit[]; locals: Map<string, string> } {
  const bindings = bindingsFrom(file, output.outDir);
  const counts = declarationCounts(file);
  const requires = isCommonJs(file);
  const locals = new Map<string, string>();
  const added = [...new Set(names)].sort(new Intl.Collator("en").compare).flatMap((name) => {
    const present = bindings.find((one) => {
      const isValue = !ts.isImportSpecifier(one) || !one.isTypeOnly;
      return (
        isValue &&
        (one.propertyName ?? one.name).getText() === name &&
        counts.get(one.name.getText()) === 1
      );
    });
    let local = present?.name.getText() ?? name;
    while (!present && counts.has(local)) local += "_";
    locals.set(name, local);
    return present ? [] : local === name ? name : `${name}${requires ? ":" : " as"} ${local}`;
  });
  if (added.length === 0) return { edits: [], locals };

  const last = bindings.at(-1);
  if (last) {
    const gap = /[\r\n]+[ \t]*$/.exec(file.text.slice(last.pos, last.getStart()))?.[0] ?? " ";
    const start = last.getStart();
    return {
      edits: [{ start, end: start, text: added.map((one) => `${one},${gap}`).join("") }],
      locals,
    };
  }
  const { quote, semicolon, padding, keyword } = styleOf(file);
  const list = `{${padding}${added.join(", ")}${padding}}`;
  const from = quoted(indexSpecifier(project, file, output), quote);
  const statement = requires
    ? `${keyword} ${list} = require(${from})`
    : `import ${list} from ${from}`;
  const isOwn = (specifier: ts.Node): boolean => {
    const module = project.program
      .getTypeChecker()
      .getSymbolAtLocation(specifier)?.valueDeclaration;
    return (
      module !== undefined && project.layout.isOwn(path.resolve(module.getSourceFile().fileName))
    );
  };
  return { edits: [addImport(file, statement, semicolon, isOwn)], locals };
}

/** Why a file could not load the generated code, if it could not. */
export function loadingProblem(
  project: Project,
  file: ts.SourceFile,
  output: ProjectSpec,
): string | undefined {
  const { allowJs, composite, noEmit, outDir, emitDeclarationOnly } = project.written ?? {};
  const isJavaScript = /jsx?$/.test(file.fileName);
  if (isCommonJs(file) && /\btypeof (define|module|exports|require)\b/.test(file.text)) {
    return "is made in a script that also runs where there are no modules";
  }
  const isStrict = manifestsAbove(path.dirname(file.fileName))[0]?.fields.type === "commonjs";
  const needsCommonJs =
    isStrict || /\.cts$/.test(file.fileName) || /\brequire\(|\bexports\b/.test(file.text);
  if (!isJavaScript && !project.written && runsAsCommonJs(file) && needsCommonJs) {
    return "is made in TypeScript that runs as CommonJS, with no tsconfig to compile an import";
  }
  if (composite && output.language === "ts" && !project.isIncluded(output.outDir)) {
    return `needs ${project.layout.shown(output.outDir)} in the "include" of the composite tsconfig`;
  }
  if (isJavaScript && output.language === "ts" && !allowJs) {
    return 'is made in JavaScript, which cannot load the config\'s "language": "ts"';
  }
  if (
    !isJavaScript &&
    output.language === "js" &&
    outDir &&
    !(allowJs || noEmit || emitDeclarationOnly)
  ) {
    return 'is made in TypeScript, whose build would leave out the config\'s "language": "js"';
  }
  if (isCommonJs(file) && output.language === "js" && output.module === "esm") {
    return "is made in CommonJS, which cannot require the generated ES modules";
  }
  return undefined;
}
