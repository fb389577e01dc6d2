// The files that can take no import at all.
import path from "node:path";
import { ts } from "ts-morph";
import { isTypeScript } from "../edit/types.js";
import type { Build } from "../project/builds.js";
import type { Project } from "../project/project.js";
import {
  hasImportOrExport,
  isCommonJs,
  isDeclaredModule,
  runsAsCommonJs,
  typeIn,
} from "./format.js";

function topLevelNames({ statements }: ts.SourceFile): string[] {
  return statements
    .flatMap((one): ts.Node[] =>
      ts.isVariableStatement(one) ? [...one.declarationList.declarations] : [one],
    )
    .flatMap((one) => (one as ts.NamedDeclaration).name?.getText() ?? []);
}

function isAmd({ statements }: ts.SourceFile): boolean {
  return statements.some(
    (one) =>
      ts.isExpressionStatement(one) &&
      /^([\w.]+\.)?(define\s*\(|require(js)?\s*\(\s*\[)/.test(one.getText()),
  );
}

export function hasOwnRequire(file: ts.SourceFile): boolean {
  return topLevelNames(file).includes("require");
}

export function commonJsProblem({ pages }: Project, file: ts.SourceFile): string | undefined {
  if (/\btypeof (define|module|exports|require)\b/.test(file.text)) {
    return "is made in a script that also runs where there are no modules";
  }
  if (isAmd(file) && !topLevelNames(file).includes("define")) return "is made in an AMD module";
  if (hasOwnRequire(file)) return "is made in a file with a require of its own";
  if (/\brequire\(/.test(file.text)) return undefined;
  const isTagged = pages.includes(path.basename(file.fileName));
  return isTagged || /\bimportScripts\(/.test(file.text)
    ? "is made in a script that a browser loads"
    : undefined;
}

export function scriptProblem(
  project: Project,
  file: ts.SourceFile,
  builds: Build[],
): string | undefined {
  if (isCommonJs(file)) return commonJsProblem(project, file);
  if (!isTypeScript(file) || isDeclaredModule(file) || hasImportOrExport(file)) return undefined;
  const [build] = builds;
  if (build) {
    // An import would make it a module, whose names are its own and whose code is strict.
    const { strict, alwaysStrict = strict, outFile } = build.options;
    const isStrict = alwaysStrict || /^\s*["']use strict/.test(file.text);
    return isStrict && !outFile
      ? undefined
      : "is made in a script, which an import would turn into a module";
  }
  const needsCommonJs =
    typeIn(path.dirname(file.fileName)) === "commonjs" ||
    /\.cts$/.test(file.fileName) ||
    /\brequire\(|\bexports\b/.test(file.text);
  return runsAsCommonJs(file) && needsCommonJs
    ? "is made in TypeScript that runs as CommonJS, with no tsconfig to compile an import"
    : undefined;
}
