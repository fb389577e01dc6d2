import { ts } from "ts-morph";
import type { ProjectSpec } from "../model/project.js";
import { toCommonJs } from "./commonjs.js";

// The compiler drops blank lines but keeps comments.
const BLANK = "//<blank>";

// Without a standard library the compiler does not know these symbols, and declares their methods twice.
const SYMBOLS = `declare global {
  interface SymbolConstructor { readonly iterator: symbol; readonly hasInstance: symbol; readonly toStringTag: symbol }
}`;

/** The comments that open a module. The compiler would drop them, or put code above them. */
function splitPreamble(text: string): [preamble: string, body: string] {
  const comments = ts.getLeadingCommentRanges(text, 0) ?? [];
  const firstDoc = comments.findIndex(({ pos }) => text.startsWith("/**", pos));
  const end = (firstDoc < 0 ? comments : comments.slice(0, firstDoc)).at(-1)?.end;
  return end ? [`${text.slice(0, end)}\n\n`, text.slice(end).trimStart()] : ["", text];
}

/** A TypeScript module as JavaScript and as declarations. */
export function toJavaScript(
  text: string,
  module: ProjectSpec["module"],
): { code: string; declarations: string } {
  const compilerOptions: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2020,
    module: ts.ModuleKind.ES2020,
    newLine: ts.NewLineKind.LineFeed,
  };
  const [preamble, body] = splitPreamble(text);
  const marked = body.replace(/^[ \t]*$/gm, BLANK);
  const { outputText } = ts.transpileModule(marked, { compilerOptions });
  const declared = ts.transpileDeclaration(body + SYMBOLS, { compilerOptions }).outputText;
  const code = outputText.replace(new RegExp(`^[ \\t]*${BLANK}$`, "gm"), "");
  return {
    code: preamble + (module === "commonjs" ? toCommonJs(code) : code),
    declarations: preamble + declared.replace(/^declare global \{[^]*?^\}\n/m, ""),
  };
}
