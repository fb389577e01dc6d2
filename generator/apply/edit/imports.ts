import path from "node:path";
import { ts } from "ts-morph";
import type { ProjectSpec } from "../../model/project.js";
import type { Edit } from "../../text-edits.js";
import { forEachNode } from "../find/syntax.js";
import { type Extension, isCommonJs } from "../load/format.js";
import type { Project } from "../project/project.js";
import { addImport, isDirective } from "./import-place.js";
import { specifierIn, styleOf } from "./style.js";

type Bindings = readonly (ts.ImportSpecifier | ts.BindingElement)[];

/** The names that a file takes from the index in `outDir`, if it has a list of them that can grow and is loaded before its own code can run. */
function bindingsFrom({ modules }: Project, file: ts.SourceFile, outDir: string): Bindings {
  const end = file.statements.findIndex((statement) => {
    const specifier = specifierIn(statement);
    return specifier ? modules.leadsBack(specifier.text, file) : !isDirective(statement);
  });
  const lists = file.statements.slice(0, end).flatMap((statement): Bindings[] => {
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

function indexSpecifier(file: ts.SourceFile, outDir: string, ending: Extension): string {
  const relative = path.relative(path.dirname(file.fileName), path.join(outDir, "index"));
  const specifier = relative.replaceAll(path.sep, "/") + ending;
  return specifier.startsWith("../") ? specifier : `./${specifier}`;
}

/** A string literal of ASCII alone, which any encoding can hold. */
function quoted(text: string, quote: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return quote + text.replace(/[^ -~]|["'\\]/g, escape) + quote;
}

/**
 * The edit that gives a file the generated `names`, if it lacks any, and what it calls each.
 */
export function importing(
  project: Project,
  file: ts.SourceFile,
  names: string[],
  output: ProjectSpec,
  ending: Extension,
): { edits: Edit[]; locals: Map<string, string> } {
  const bindings = bindingsFrom(project, file, output.outDir);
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
  const from = quoted(indexSpecifier(file, output.outDir, ending), quote);
  const statement = requires
    ? `${keyword} ${list} = require(${from})`
    : `import ${list} from ${from}`;
  return { edits: [addImport(file, statement, semicolon, project.modules)], locals };
}
