import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { ts } from "ts-morph";
import type { ProbeFiles } from "../probe/start.js";

const HERE = fileURLToPath(import.meta.url);

/**
 * Copies the code that runs inside the program into `folder`, and gives the script to preload.
 * The copy is CommonJS, since preloading an ES module changes how Node starts a CommonJS program.
 */
export function installProbe(folder: string): string {
  const extension = path.extname(HERE);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  for (const part of ["census", "probe"]) {
    const source = path.join(HERE, "../..", part);
    fs.mkdirSync(path.join(folder, part));
    for (const name of fs.readdirSync(source).filter((name) => name.endsWith(extension))) {
      const text = fs.readFileSync(path.join(source, name), "utf8");
      const file = path.join(folder, part, `${path.basename(name, extension)}.js`);
      fs.writeFileSync(file, ts.transpile(text, { ...compilerOptions, esModuleInterop: true }));
    }
  }
  const files: ProbeFiles = {
    folder,
    preload: path.join(folder, "preload.js"),
    worker: path.join(folder, "worker.js"),
  };
  fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "commonjs" }');
  fs.writeFileSync(files.preload, `require("./probe/start.js").start(${JSON.stringify(files)});`);
  fs.writeFileSync(files.worker, 'require("./probe/ticks.js").sendTicks();');
  return files.preload;
}
