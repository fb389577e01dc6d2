// The `tsc` command, in this process: starting it and parsing its library cost more than most checks.
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

/** The parsed files of the checkout's own packages, which no test changes. */
const parsed = new Map();
const PACKAGES = path.join(require.resolve("typescript/package.json"), "../../");

function hostFor(ts, options, cwd) {
  const host = ts.createCompilerHost(options);
  // The options that change how a file is parsed or bound.
  const settings = ts.createDocumentRegistry().getKeyForCompilationSettings(options);
  return {
    ...host,
    getCurrentDirectory: () => cwd,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getSourceFile(name, ...rest) {
      if (!path.resolve(name).startsWith(PACKAGES)) return host.getSourceFile(name, ...rest);
      const key = `${settings} ${name}`;
      if (!parsed.has(key)) parsed.set(key, host.getSourceFile(name, ...rest));
      return parsed.get(key);
    },
  };
}

/** Compiles as `tsc -p config` does with `flags`, and gives the errors that it would print. */
export function tsc(cwd, flags = [], config = "tsconfig.json") {
  // Loaded late, for the files that want only the other helpers.
  const ts = require("typescript");
  const given = ts.parseCommandLine(flags);
  const project = ts.getParsedCommandLineOfConfigFile(path.join(cwd, config), given.options, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(messageText);
    },
  });
  const { options, fileNames, projectReferences } = project;
  const host = hostFor(ts, options, cwd);
  const program = ts.createProgram({
    rootNames: fileNames,
    options,
    projectReferences,
    host,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(project),
  });
  const errors = [...given.errors, ...ts.getPreEmitDiagnostics(program)];
  if (!options.noEmit) errors.push(...program.emit().diagnostics);
  return ts.formatDiagnostics(errors, host);
}
