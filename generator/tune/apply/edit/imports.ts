import path from "node:path";
import { ts } from "ts-morph";
import type { LeanKind } from "../../sizing/lean.js";
import type { Edit } from "../../../text-edits.js";
import { leanKindOf } from "../find/makers.js";
import { forEachNode } from "../find/syntax.js";
import { type Extension, isCommonJs } from "../load/format.js";
import { lintConfig } from "../project/linter.js";
import type { Project } from "../project/project.js";
import { lineEndAt } from "../project/text-file.js";
import type { ConfigFile } from "./config-file.js";
import { memberOrder, precedence } from "./import-order.js";
import { addImport, addInline, isDirective } from "./import-place.js";
import { specifierIn, styleOf } from "./style.js";

/** How a file gets at its lean kinds. */
export interface Link {
  config: ConfigFile;
  ending: Extension;
  /** Whether the file's lines have to keep their numbers. */
  isInline?: boolean;
  /** Whether the file may also run where there is no `require`. It then gets the built-ins. */
  isOptional?: boolean;
}

const BUILT_IN: Record<LeanKind, string> = {
  LeanArray: "(...items) => items",
  LeanSet: "globalThis.Set",
  LeanMap: "globalThis.Map",
  LeanObject: "() => ({})",
  LeanDictionary: "() => ({ __proto__: null })",
};

type Bindings = readonly (ts.ImportSpecifier | ts.BindingElement)[];

/** The names that a file takes from the index in `outDir`, if it has a list of them that can grow and is loaded before its own code can run. */
function bindingsFrom({ modules }: Project, file: ts.SourceFile, outDir: string): Bindings {
  const end = file.statements.findIndex((statement) => {
    const specifier = specifierIn(statement);
    return specifier ? modules.leadsBack(specifier.text, file) : !isDirective(statement);
  });
  const lists = file.statements.slice(0, end).flatMap((statement): Bindings[] => {
    const specifier = specifierIn(statement)?.text.replace(/\/index(\.[cm]?[jt]s)?$/, "");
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

function addBinding(
  bindings: Bindings,
  added: string,
  order: (a: string, b: string) => number,
  isInline = false,
): Edit {
  const next = bindings.find((one) => order(added, one.name.getText()) < 0);
  const beside = next ?? bindings.at(-1)!;
  const lineStart = /[\r\n]+[ \t]*$/.exec(beside.getFullText().slice(0, -beside.getWidth()));
  const gap = (!isInline && lineStart?.[0]) || " ";
  const start = next ? next.getStart() : beside.end;
  return { start, end: start, text: next ? `${added},${gap}` : `,${gap}${added}` };
}

/**
 * The edit that gives a file the generated `names`, if it lacks any, and what it calls each.
 */
export function importing(
  project: Project,
  file: ts.SourceFile,
  names: string[],
  { config, ending, isInline, isOptional }: Link,
): { edits: Edit[]; locals: Map<string, string> } {
  const { outDir } = config.spec;
  const { root } = project.layout;
  const bindings = bindingsFrom(project, file, outDir);
  const order = memberOrder(root);
  const counts = declarationCounts(file);
  const requires = isCommonJs(file);
  const locals = new Map<string, string>();
  const added = [...new Set(names)].sort(order).flatMap((name) => {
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

  if (bindings.length > 0)
    return { edits: added.map((one) => addBinding(bindings, one, order, isInline)), locals };

  const { quote, semicolon, padding, keyword } = styleOf(file);
  const list = `{${padding}${added.join(", ")}${padding}}`;
  const specifier = indexSpecifier(file, outDir, ending);
  const from = quoted(specifier, quote);
  let statement = requires
    ? `${keyword} ${list} = require(${from})`
    : `import ${list} from ${from}`;
  if (requires && !isInline && /\bes5\b|ecmaVersion\W+5\b/.test(lintConfig(root) ?? "")) {
    const lines = added.map((one) => {
      const [name, local = name] = one.split(": ");
      return `var ${local} = require(${from}).${name}`;
    });
    statement = lines.join(semicolon + lineEndAt(file.text, 0));
  }
  if (isOptional) {
    const builtIns = [...locals.keys()].map(
      (name) => `${name}: ${BUILT_IN[leanKindOf(name, config.leanNames)!]}`,
    );
    const hasModules = 'typeof require === "function" && typeof module === "object"';
    statement = `var ${list} = ${hasModules} ? require(${from}) : { ${builtIns.join(", ")} }`;
  }
  if (isInline) return { edits: [addInline(file, statement, project.modules)], locals };
  const precedes = precedence(root, specifier, added);
  return { edits: [addImport(file, statement, semicolon, project.modules, precedes)], locals };
}
