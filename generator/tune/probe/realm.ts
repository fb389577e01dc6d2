// A probe runs in a realm of its own, whose built-ins the program cannot patch or freeze, and whose
// objects no census finds.
import fs from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import vm from "node:vm";

const { readFileSync } = fs;

/** A context's globals are slow to look up, so the modules get these as variables. */
const BUILT_INS = "Array, ArrayBuffer, Map, Math, Number, Object, Reflect, RegExp, Set, String";

/** Gives a function that loads CommonJS files into a new realm, with all that they require. */
export function newRealm(): (file: string) => unknown {
  const context = vm.createContext(Object.create(null));
  const loaded = new Map<string, { exports: object }>();
  function load(file: string): object {
    if (loaded.has(file)) return loaded.get(file)!.exports;
    const module = { exports: Object.create(null) };
    loaded.set(file, module);
    const require = createRequire(file);
    const requireHere = (id: string): unknown =>
      id.startsWith("node:") ? require(id) : load(require.resolve(id));
    const parameters = "exports, require, module, __dirname, process";
    const source = readFileSync(file, "utf8");
    const wrapped = `(({ ${BUILT_INS} }) => function (${parameters}) {${source}\n})(this)`;
    const run = vm.runInContext(wrapped, context, { filename: file });
    run(module.exports, requireHere, module, dirname(file), process);
    return module.exports;
  }
  return load;
}

/** Takes a preloaded script and what it requires out of the program's `require.cache`. */
export function forgetModules(preload: string): void {
  const { cache } = createRequire(preload);
  for (const { filename } of cache[preload]?.children ?? []) delete cache[filename];
  delete cache[preload];
}
