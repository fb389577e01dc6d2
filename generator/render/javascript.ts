import { ts } from "ts-morph";

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.ES2020,
  newLine: ts.NewLineKind.LineFeed,
};

// The compiler drops blank lines but keeps comments.
const BLANK = "//<blank>";

/** A TypeScript module as JavaScript and as declarations. */
export function toJavaScript(text: string): { code: string; declarations: string } {
  const marked = text.replace(/^[ \t]*$/gm, BLANK);
  const { outputText } = ts.transpileModule(marked, { compilerOptions });
  return {
    code: outputText.replace(new RegExp(`^[ \\t]*${BLANK}$`, "gm"), ""),
    declarations: ts.transpileDeclaration(text, { compilerOptions }).outputText,
  };
}
