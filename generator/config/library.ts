// The standard library's declarations, which ts-morph keeps in memory.
import { Project, ts } from "ts-morph";

const LIBRARY = "/node_modules/typescript/lib";

let files: ts.ModuleResolutionHost | undefined;

/** The text of a file of the standard library, and nothing for any other file. */
export function readLibrary(name: string): string | undefined {
  if (!name.startsWith(`${LIBRARY}/`)) return undefined;
  files ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return files.readFile(name);
}

/** A host that asks for the standard library under the names that `readLibrary` knows. */
export function libraryHost(options: ts.CompilerOptions): ts.CompilerHost {
  return {
    ...ts.createCompilerHost(options),
    getDefaultLibLocation: () => LIBRARY,
    getDefaultLibFileName: () => `${LIBRARY}/${ts.getDefaultLibFileName(options)}`,
  };
}
