import { ts } from "ts-morph";

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2020,
  module: ts.ModuleKind.ES2020,
  newLine: ts.NewLineKind.LineFeed,
};

// The compiler drops blank lines but keeps comments.
const BLANK = "//<blank>";

// Without a standard library the compiler does not know this symbol, and declares its method twice.
const ITERATOR = "declare global { interface SymbolConstructor { readonly iterator: symbol } }";

/** A TypeScript module as JavaScript and as declarations. */
export function toJavaScript(text: string): { code: string; declarations: string } {
  const marked = text.replace(/^[ \t]*$/gm, BLANK);
  const { outputText } = ts.transpileModule(marked, { compilerOptions });
  const declared = ts.transpileDeclaration(text + ITERATOR, { compilerOptions }).outputText;
  return {
    code: outputText.replace(new RegExp(`^[ \\t]*${BLANK}$`, "gm"), ""),
    declarations: declared.replace(/^declare global \{[^]*?^\}\n/m, ""),
  };
}
