// Where a new import goes: in the order that a linter wants, but before any that leads back to the file. Such a
// cycle could otherwise run this file's code before its lean kinds are loaded.
import { ts } from "ts-morph";
import type { Edit } from "../../../text-edits.js";
import type { Modules } from "../project/modules.js";
import { lineEndAt } from "../project/text-file.js";
import { specifierIn } from "./style.js";

/** Comments that speak of the whole file, and may work only above all code. */
const FILE_COMMENT =
  /^\/\/\/|^\/\*!|@(jsx\w*|flow|ts-(no)?check|license|preserve|file(overview)?|module|packageDocumentation|format|prettier|\w+-environment)\b|copyright|SPDX|^\/\*\s*(eslint(?!-disable-(next-)?line)|globals?\b)|ignore-(all|file)\b/i;

/** Comments that speak of the next line. */
const LINE_COMMENT = /@ts-(ignore|expect-error)|-next-line|prettier-ignore|biome-ignore /;

export function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** Where the comments that belong to a statement start, or else the statement. */
function startWithComments(statement: ts.Statement): number {
  const file = statement.getSourceFile();
  const isFirst = file.statements[0] === statement;
  let start = statement.getStart();
  for (const { pos, end } of (
    ts.getLeadingCommentRanges(file.text, statement.pos) ?? []
  ).toReversed()) {
    const comment = file.text.slice(pos, end);
    const isApart = /(\r\n|\r(?!\n)|\n)\s*[\r\n]/.test(file.text.slice(end, start));
    const isHeader =
      isFirst &&
      (specifierIn(statement) ? !LINE_COMMENT.test(comment) : FILE_COMMENT.test(comment));
    if (isApart || isHeader) break;
    start = pos;
  }
  return start;
}

type Precedes = (other: ts.Statement, isOwn: boolean) => boolean;

/** The statements between which the import goes. */
function neighbours(
  file: ts.SourceFile,
  modules: Modules,
  precedes: Precedes,
): [previous: ts.Statement | undefined, next: ts.Statement] {
  function comesFirst(one: ts.Statement): boolean {
    const specifier = specifierIn(one)?.text;
    if (specifier === undefined) return isDirective(one);
    const isTypeOnly = ts.isImportDeclaration(one) && one.importClause?.phaseModifier !== undefined;
    if (!isTypeOnly && modules.leadsBack(specifier, file)) return false;
    // A polyfill has to be loaded before the lean kinds.
    const isEffect =
      ts.isExpressionStatement(one) || (ts.isImportDeclaration(one) && !one.importClause);
    const resolved = modules.resolve(specifier, file);
    const isOwn = specifier.startsWith(".") || resolved !== undefined;
    // What cannot be followed may lead back.
    if (isOwn && !isEffect && !isTypeOnly && !modules.isFollowed(resolved)) return false;
    return isEffect || precedes(one, isOwn);
  }
  const index = file.statements.findIndex((one) => !comesFirst(one));
  return [file.statements[index - 1], file.statements[index]!];
}

/** The edit that adds `statement` with no new line. After another, it moves no column either. */
export function addInline(file: ts.SourceFile, statement: string, modules: Modules): Edit {
  const [previous, next] = neighbours(file, modules, (_, isOwn) => !isOwn);
  const start = previous?.end ?? startWithComments(next);
  const closed = previous?.getText().endsWith(";") ? "" : ";";
  return { start, end: start, text: previous ? `${closed} ${statement};` : `${statement}; ` };
}

/** The edit that adds `statement`, which has no semicolon yet. */
export function addImport(
  file: ts.SourceFile,
  statement: string,
  semicolon: string,
  modules: Modules,
  precedes: Precedes,
): Edit {
  const { text } = file;
  const [previous, next] = neighbours(file, modules, precedes);
  const lineEnd = lineEndAt(text, previous?.end ?? next.getStart());
  const ending = /^[([`+\-/<]/.test(next.getText()) ? ";" : semicolon;
  const insert = (start: number, added: string): Edit => ({ start, end: start, text: added });

  if (previous && specifierIn(previous) && !specifierIn(next)) {
    const end = ts.getTrailingCommentRanges(text, previous.end)?.at(-1)?.end ?? previous.end;
    const rest = /^[ \t]*(?=[\r\n])/.exec(text.slice(end, next.end));
    if (rest) return insert(end + rest[0].length, lineEnd + statement + ending);
  }
  const start = startWithComments(next);
  const indent = /(?<=^|[\r\n])[ \t]*$/.exec(text.slice(0, start))?.[0];
  if (indent === undefined) return insert(start, `${statement}; `);
  return insert(start, statement + ending + lineEnd.repeat(specifierIn(next) ? 1 : 2) + indent);
}
