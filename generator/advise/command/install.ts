import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { ts } from "ts-morph";
import type { ProbeFiles } from "../probe/start.js";

const HERE = fileURLToPath(import.meta.url);
const GENERATOR = path.join(HERE, "../../..");

/**
 * Copies the code that runs inside the program into `folder`, and gives the script to preload.
 * The copy is CommonJS, since preloading an ES module changes how Node starts a CommonJS program.
 */
export function installProbe(folder: string): string {
  const extension = path.extname(HERE);
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const modulesIn = (part: string): string[] =>
    fs
      .readdirSync(path.join(GENERATOR, part))
      .filter((name) => name.endsWith(extension))
      .map((name) => path.join(part, path.basename(name, extension)));
  for (const module of [...["advise/census", "advise/probe"].flatMap(modulesIn), "sizing/native"]) {
    const text = fs.readFileSync(path.join(GENERATOR, module + extension), "utf8");
    const file = path.join(folder, `${module}.js`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, ts.transpile(text, { ...compilerOptions, esModuleInterop: true }));
  }
  const files: ProbeFiles = {
    folder,
    preload: path.join(folder, "preload.js"),
    worker: path.join(folder, "worker.js"),
  };
  fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "commonjs" }');
  fs.writeFileSync(
    files.preload,
    `require("./advise/probe/start.js").start(${JSON.stringify(files)});`,
  );
  fs.writeFileSync(files.worker, 'require("./advise/probe/ticks.js").sendTicks();');
  return files.preload;
}
